package txt

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

// readLines spells each line as "number:text", with "$" where it was ended.
func readLines(r io.Reader) ([]string, error) {
	var got []string
	for lines := NewLineReader(r); ; {
		line, err := lines.Read()
		if errors.Is(err, io.EOF) {
			return got, nil
		} else if err != nil {
			return got, err
		}
		got = append(got, fmt.Sprintf("%d:%s%s", lines.Line(), line, map[bool]string{true: "$"}[lines.Ended()]))
	}
}

func TestLines(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "",
		"a\nb\n":                 "1:a$ 2:b$",
		"a\r\nb\r\n":             "1:a$ 2:b$",
		"a\rb\r":                 "1:a$ 2:b$",
		"a\nb":                   "1:a$ 2:b",
		"\n \t\r\n\ra\n\n":       "4:a$",
		"a\r\n\x1a":              "1:a$",
		"a\x1a":                  "1:a",
		"\uFEFFa\n\x1a\uFEFFb\n": "1:a$ 2:b$",
	} {
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			if got, err := readLines(r); err != nil || strings.Join(got, " ") != want {
				t.Errorf("%q: got %q, %v; want %s", text, got, err, want)
			}
		}
	}
}

type endless struct{ served int }

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = 'x'
	}
	e.served += len(p)
	return len(p), nil
}

func TestLineLimit(t *testing.T) {
	longest := strings.Repeat("x", MaxLine)
	if got, err := readLines(strings.NewReader(longest + "\r\n" + longest)); err != nil || len(got) != 2 {
		t.Errorf("lines at the limit: got %d, %v", len(got), err)
	}
	if _, err := readLines(strings.NewReader(longest + "x\n")); !errors.Is(err, ErrTooLong) {
		t.Errorf("a byte past the limit: got %v", err)
	}
	var rest endless
	_, err := readLines(io.MultiReader(strings.NewReader("a\n"), &rest))
	if where, ok := errors.AsType[*ParseError](err); !ok || where.Line != 2 || where.Err != ErrTooLong || rest.served > 2*MaxLine {
		t.Errorf("an endless line: got %v after %d bytes", err, rest.served)
	}
}

func TestFailedReadGivesNoHalfLine(t *testing.T) {
	got, err := readLines(io.MultiReader(strings.NewReader("a\nb"), iotest.ErrReader(io.ErrUnexpectedEOF)))
	if !slices.Equal(got, []string{"1:a$"}) || !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzLineReader(f *testing.F) {
	f.Add("a\r\n\rb\n \n\x1a")
	f.Add("\uFEFFa\r")
	lineEnds := regexp.MustCompile("\r\n|\r|\n")
	f.Fuzz(func(t *testing.T, text string) {
		var want []string
		lines := lineEnds.Split(text, -1)
		for i, line := range lines {
			if line = strings.TrimPrefix(strings.Trim(line, "\x1a"), "\uFEFF"); strings.Trim(line, " \t") != "" {
				want = append(want, fmt.Sprintf("%d:%s%s", i+1, line, map[bool]string{true: "$"}[i+1 < len(lines)]))
			}
		}
		if got, err := readLines(iotest.OneByteReader(strings.NewReader(text))); err != nil || !slices.Equal(got, want) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	})
}
