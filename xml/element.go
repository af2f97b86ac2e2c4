package xml

import (
	"iter"
	"strings"

	"github.com/beevik/etree"
)

// An Element is one element of a document. Names match in any letter case and namespace, and text has no padding.
type Element struct {
	node  *etree.Element
	lines map[*etree.Element]int
}

// Name returns the element's name without its prefix.
func (e Element) Name() string { return e.node.Tag }

// Line returns the line on which the element starts, from 1.
func (e Element) Line() int { return e.lines[e.node] }

// Text returns the element's own text, with CDATA sections and without comments.
func (e Element) Text() string { return e.node.Text() }

// RootAttribute returns an attribute of the document's root, or "".
func (e Element) RootAttribute(name string) string {
	root := e.node
	for root.Parent() != nil {
		root = root.Parent()
	}
	return attribute(root, name)
}

// Value returns the text of the first child with a name, or else the attribute with that name, or else "".
func (e Element) Value(name string) string {
	for child := range e.node.ChildElementsSeq() {
		if strings.EqualFold(child.Tag, name) {
			return child.Text()
		}
	}
	return attribute(e.node, name)
}

func attribute(node *etree.Element, name string) string {
	for _, a := range node.Attr {
		if strings.EqualFold(a.Key, name) {
			return a.Value
		}
	}
	return ""
}

// All yields the elements with a name below e, in document order, but not those within one another. The name "*"
// matches any, and so yields the children.
func (e Element) All(name string) iter.Seq[Element] {
	return func(yield func(Element) bool) { e.walk(name, yield) }
}

func (e Element) walk(name string, yield func(Element) bool) bool {
	for node := range e.node.ChildElementsSeq() {
		child := Element{node, e.lines}
		if name == "*" || strings.EqualFold(node.Tag, name) {
			if !yield(child) {
				return false
			}
		} else if !child.walk(name, yield) {
			return false
		}
	}
	return true
}
