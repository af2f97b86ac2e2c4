// Package lang says things in English or in Chinese.
package lang

import "fmt"

// A Message is a sentence that has not been given a language yet. Its English format is the key to its translations.
type Message struct {
	Format string   `json:"format"`
	Args   []string `json:"args,omitempty"`
}

// M makes a Message. The format is a string literal whose only verb is %s, so that a test can find it.
func M(format string, args ...string) Message { return Message{format, args} }

// String says the message in English.
func (m Message) String() string { return m.fill(m.Format) }

func (m Message) fill(format string) string {
	args := make([]any, len(m.Args))
	for i, arg := range m.Args {
		args[i] = argument(arg)
	}
	return fmt.Sprintf(format, args...)
}
