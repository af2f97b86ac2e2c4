package lang

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// An error is English text: so Go's callers expect it, and so the database keeps a refusal. It is put into Chinese only
// when it is shown, by finding the formats that it was made from.

// chineseErrors translates the format of each error. A translation has a %s for each verb.
var chineseErrors = map[string]string{}

func translateErrors(part map[string]string) struct{} {
	maps.Copy(chineseErrors, part)
	return struct{}{}
}

// An errorPattern knows the texts that one format makes.
type errorPattern struct {
	*regexp.Regexp
	chinese string
	causes  []bool // for each verb, whether it stands for another error
	letters int
}

var verb = regexp.MustCompile(`%[-+.\d\[\]]*[a-z]`)

const quoted = `"(?:[^"\\]|\\.)*"`

func patternOf(format, chinese string) errorPattern {
	p, expression, end := errorPattern{chinese: chinese}, "", 0
	for _, at := range verb.FindAllStringIndex(format, -1) {
		letter, value := format[at[1]-1], `.*?`
		switch {
		case letter == 'd':
			value = `-?\d+`
		case letter == 'q':
			value = quoted
		case letter == 'w' && at[0] == 0:
			value = `.*`
		case at[0] == 0:
			value = `(?:[^:]|:[^ ])*?` // or it would take in the file and position that stand before it
		}
		expression += regexp.QuoteMeta(format[end:at[0]]) + "(" + value + ")"
		p.causes, end = append(p.causes, letter == 'w' || letter == 'v'), at[1]
	}
	p.Regexp, p.letters = regexp.MustCompile("^"+expression+regexp.QuoteMeta(format[end:])+"$"), len(verb.ReplaceAllString(format, ""))
	return p
}

// errorPatterns has those that spell out most come first.
var errorPatterns = sync.OnceValue(func() (all []errorPattern) {
	for _, table := range [...]map[string]string{chineseErrors, foreignErrors} {
		for format, chinese := range table {
			all = append(all, patternOf(format, chinese))
		}
	}
	slices.SortFunc(all, func(a, b errorPattern) int {
		return cmp.Or(cmp.Compare(b.letters, a.letters), cmp.Compare(a.String(), b.String()))
	})
	return all
})

var valueAndCause = regexp.MustCompile(`^(` + quoted + `) (.*)$`)

// Error puts one line of an error into the language. What it does not know stays as it is.
func (l Lang) Error(text string) string {
	if l != Chinese {
		return text
	}
	for _, p := range errorPatterns() {
		if match := p.FindStringSubmatch(text); match != nil {
			args := make([]any, len(p.causes))
			for i, isCause := range p.causes {
				if args[i] = match[i+1]; isCause {
					args[i] = l.Error(match[i+1])
				}
			}
			return fmt.Sprintf(p.chinese, args...)
		}
	}
	if match := valueAndCause.FindStringSubmatch(text); match != nil {
		return match[1] + " " + l.Error(match[2])
	}
	if place, cause, found := strings.Cut(text, ": "); found {
		return l.Error(place) + "：" + l.Error(cause)
	}
	return text
}

// An argument is that of a Message. Where a translation has %v for it, it is an error's text, and is translated too.
type argument string

func (a argument) Format(f fmt.State, verb rune) {
	if verb == 'v' {
		a = argument(Chinese.Error(string(a)))
	}
	fmt.Fprint(f, string(a))
}
