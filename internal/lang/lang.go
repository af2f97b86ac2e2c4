package lang

import (
	"strings"

	"panhou/internal/system"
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

// FromLocale returns the language of the user's locale: Chinese for zh_CN.UTF-8 and its like, else English.
func FromLocale() Lang {
	if strings.HasPrefix(strings.ToLower(system.Locale()), string(Chinese)) {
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
