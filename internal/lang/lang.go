package lang

import (
	"cmp"
	"os"
	"strings"
)

// A Lang is a language of summaries and reports. The zero Lang speaks English.
type Lang string

// The languages.
const (
	English Lang = "en"
	Chinese Lang = "zh" // simplified
)

// All lists the languages.
var All = []Lang{English, Chinese}

// FromLocale returns the language of the POSIX locale: Chinese for zh_CN.UTF-8 and its like, else English.
func FromLocale() Lang {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	if strings.HasPrefix(strings.ToLower(locale), string(Chinese)) {
		return Chinese
	}
	return English
}

// Say puts a message into the language. One that has no translation, as an older release may have stored, stays English.
func (l Lang) Say(m Message) string {
	if format, ok := chinese[m.Format]; ok && l == Chinese {
		return m.fill(format)
	}
	return m.String()
}

// T is short for Say(M(format, args...)).
func (l Lang) T(format string, args ...string) string { return l.Say(Message{format, args}) }
