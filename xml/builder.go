package xml

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/beevik/etree"
)

// A builder grows a tree from tokens. etree's own loader does the same, but keeps no lines and the whole document.
type builder struct {
	source *source
	tokens *xml.Decoder
	record string
	each   func(Element) error

	root     *etree.Element
	open     []frame
	inRecord int // how deep the open record is, or 0
	held     int // elements and attributes
	// The lines of elements outside records, and in the open record.
	outer, inner map[*etree.Element]int
}

// A frame is an element that has not been closed.
type frame struct {
	node       *etree.Element
	text       []byte
	heldBefore int
}

func newBuilder(source *source, record string, each func(Element) error) *builder {
	tokens := xml.NewDecoder(source)
	tokens.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return &builder{source: source, tokens: tokens, record: record, each: each, outer: map[*etree.Element]int{}}
}

func (b *builder) build() (Element, error) {
	for {
		b.source.token = 0
		line := b.source.line
		token, err := b.tokens.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = b.start(token, line)
		case xml.CharData:
			err = b.addText(token)
		case xml.EndElement:
			if err := b.end(); err != nil {
				return Element{}, err
			}
		}
		if err == io.EOF && b.root != nil {
			return Element{b.root, b.outer}, nil
		} else if err != nil {
			return Element{}, &ParseError{b.source.line, plainly(err)}
		}
	}
}

// plainly rewords the tokenizer's errors, which name the line themselves.
func plainly(err error) error {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch {
	case err == io.EOF:
		return errors.New("not an XML file: it has no element")
	case !isSyntax:
		return err
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return errors.New("the file is cut short")
	case strings.HasPrefix(syntax.Msg, "invalid character entity"):
		return fmt.Errorf("%.80q: a lone & is not XML, and entities from a DTD are not expanded", syntax.Msg)
	}
	return fmt.Errorf("not well-formed XML: %.120q", syntax.Msg)
}

func (b *builder) start(tag xml.StartElement, line int) error {
	switch {
	case len(b.open) == MaxDepth:
		return fmt.Errorf("the nesting %w of %d levels", ErrLimit, MaxDepth)
	case len(tag.Attr) > maxAttributes:
		return fmt.Errorf("an element %w of %d attributes", ErrLimit, maxAttributes)
	case b.held >= MaxHeld:
		return fmt.Errorf("a record or the text around it %w of %d elements and attributes", ErrLimit, MaxHeld)
	case len(b.open) == 0 && b.root != nil:
		return fmt.Errorf("a second root element, %.80q, follows the first", tag.Name.Local)
	}
	node := etree.NewElement(tag.Name.Local)
	for _, attribute := range tag.Attr {
		if attribute.Name.Space != "xmlns" {
			node.CreateAttr(attribute.Name.Local, strings.TrimSpace(attribute.Value))
		}
	}
	if b.root == nil {
		b.root = node
	} else {
		b.open[len(b.open)-1].node.AddChild(node)
	}
	b.open = append(b.open, frame{node: node, heldBefore: b.held})
	b.held += 1 + len(tag.Attr)
	if b.inRecord == 0 && node != b.root && strings.EqualFold(node.Tag, b.record) {
		b.inRecord, b.inner = len(b.open), map[*etree.Element]int{}
	}
	if b.inRecord > 0 {
		b.inner[node] = line
	} else {
		b.outer[node] = line
	}
	return nil
}

func (b *builder) addText(text []byte) error {
	blank := len(bytes.TrimSpace(text)) == 0
	if len(b.open) == 0 {
		if !blank {
			return fmt.Errorf("not an XML file: the text %.40q is outside any element", bytes.TrimSpace(text))
		}
		return nil
	}
	top := &b.open[len(b.open)-1]
	if blank && (len(top.text) == 0 || len(top.text) >= MaxToken) {
		return nil
	}
	if top.text = append(top.text, text...); len(top.text) > MaxToken && !blank {
		return errToken
	}
	return nil
}

func (b *builder) end() error {
	depth, top := len(b.open), b.open[len(b.open)-1]
	b.open = b.open[:depth-1]
	if text := bytes.TrimSpace(top.text); len(text) > 0 {
		top.node.SetText(string(text))
	}
	if depth != b.inRecord {
		return nil
	}
	err := b.each(Element{top.node, b.inner})
	top.node.Parent().RemoveChild(top.node)
	b.inRecord, b.held = 0, top.heldBefore
	return err
}
