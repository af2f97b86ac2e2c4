package xlsx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
)

// tokens streams one of the large parts, within the limits.
type tokens struct {
	book    *Book
	part    io.Reader
	decoder *xml.Decoder
	pending int // the bytes that were read since the last token
	depth   int
}

func (b *Book) stream(name string) (*tokens, error) {
	if b.parts[name] == nil {
		return nil, fmt.Errorf("%w: a part is missing", ErrDamaged)
	}
	part, err := b.parts[name].Open()
	if err != nil {
		return nil, ErrDamaged
	}
	t := &tokens{book: b, part: part}
	t.decoder = xml.NewDecoder(t)
	return t, nil
}

// Read feeds the decoder, which would hold a token of any length.
func (t *tokens) Read(p []byte) (int, error) {
	n, err := t.part.Read(p)
	if t.pending += n; t.pending > maxToken {
		return 0, pastLimit("a cell is longer than 1 MiB")
	}
	if t.book.unpacked += int64(n); t.book.unpacked > maxExpanded {
		return 0, pastLimit("it expands to more than 4 GiB")
	}
	return n, err
}

// next returns a token, or io.EOF after the last. Its errors never quote the part, whose texts may hold passwords.
func (t *tokens) next() (xml.Token, error) {
	token, err := t.decoder.RawToken()
	t.pending = 0
	switch token.(type) {
	case xml.StartElement:
		t.depth++
	case xml.EndElement:
		t.depth--
	}
	if err == nil || errors.Is(err, ErrLimit) || err == io.EOF && t.depth == 0 {
		return token, err
	}
	return nil, ErrDamaged
}

// seek passes on to the next element of a name.
func (t *tokens) seek(name string) (xml.StartElement, error) {
	for {
		token, err := t.next()
		if start, is := token.(xml.StartElement); err != nil || is && start.Name.Local == name {
			return start, err
		}
	}
}

// content reads to the end of the cell or shared text that has just started, and returns its value: the runs of its
// text, without a formula or a guide to pronunciation. It is not ok for a formula that was never worked out.
func (t *tokens) content() (value string, ok bool, err error) {
	var text []byte
	var inValue, inGuide, isFormula, hasValue bool
	for outside := t.depth - 1; t.depth > outside; {
		token, err := t.next()
		if err != nil {
			return "", false, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			name := token.Name.Local
			inValue, inGuide, isFormula = name == "v" || name == "t", inGuide || name == "rPh", isFormula || name == "f"
		case xml.EndElement:
			inValue, inGuide = false, inGuide && token.Name.Local != "rPh"
		case xml.CharData:
			if inValue && !inGuide {
				text, hasValue = append(text, token...), true
			}
		}
		if len(text) > maxToken {
			return "", false, pastLimit("a cell is longer than 1 MiB")
		}
	}
	return unescape(string(text)), hasValue || !isFormula, nil
}

// unescape undoes _x0001_, by which a workbook holds a character that XML cannot.
func unescape(text string) string {
	const length = len("_x0001_")
	if !strings.Contains(text, "_x") {
		return text
	}
	var plain strings.Builder
	for len(text) > 0 {
		if len(text) >= length && text[:2] == "_x" && text[length-1] == '_' {
			if code, err := strconv.ParseUint(text[2:length-1], 16, 16); err == nil && !utf16.IsSurrogate(rune(code)) {
				plain.WriteRune(rune(code))
				text = text[length:]
				continue
			}
		}
		plain.WriteByte(text[0])
		text = text[1:]
	}
	return plain.String()
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// sharedTexts are read only as far as cells ask for them, so that a look at a sheet's first rows is cheap.
type sharedTexts struct {
	part   string
	tokens *tokens
	texts  []string
	size   int
}

func (b *Book) sharedText(index string) (text string, err error) {
	const perText = 16 // bytes, beside its own
	s := &b.shared
	i, err := strconv.ParseUint(index, 10, 31)
	if err != nil {
		return "", ErrDamaged
	}
	if s.tokens == nil {
		if s.tokens, err = b.stream(s.part); err != nil {
			return "", err
		}
	}
	for len(s.texts) <= int(i) {
		if _, err = s.tokens.seek("si"); err == nil {
			text, _, err = s.tokens.content()
		}
		if s.size += perText + len(text); err == io.EOF {
			return "", ErrDamaged
		} else if err != nil {
			return "", err
		} else if s.size > maxShared {
			return "", pastLimit("its texts are larger than 512 MiB")
		}
		s.texts = append(s.texts, text)
	}
	return s.texts[i], nil
}
