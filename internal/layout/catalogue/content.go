package catalogue

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"

	"panhou/internal/charset"
	"panhou/internal/layout"
	"panhou/internal/layout/capture"
	"panhou/internal/layout/twse"
)

// SearchSize is how far into a text file ByContent looks for a message, since a log may start with other things.
const SearchSize = 16 << 20

// documentMarks start the files that may quote messages and are no captures: databases, Parquet, PDF, RTF and the
// older Office formats.
var documentMarks = []string{"SQLite format 3\x00", "PAR1", "%PDF-", `{\rtf`, "\xd0\xcf\x11\xe0"}

func hasDocumentMark(head []byte) bool {
	return slices.ContainsFunc(documentMarks, func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) })
}

// IsDocument reports whether a file that is of no kind, and no archive, starts as a document does.
func IsDocument(head []byte) bool { return hasDocumentMark(head) || layout.IsZip(head) }

// Head returns the start of a file as Kind.Sniff sees it.
func Head(file io.Reader) ([]byte, error) {
	text, _ := charset.Unicode(file)
	return io.ReadAll(io.LimitReader(text, layout.SniffSize))
}

// ByContent returns the kind that a file's start shows, or that of a workbook's first known sheet, or nil.
func (c *Catalogue) ByContent(file io.Reader) (*layout.Kind, error) {
	buffered := bufio.NewReader(file)
	start, err := buffered.Peek(16)
	switch {
	case err != nil && err != io.EOF:
		return nil, err
	case hasDocumentMark(start):
		return nil, nil
	case layout.IsZip(start):
		return c.bySheets(buffered)
	}
	text, _ := charset.Unicode(buffered)
	head, err := io.ReadAll(io.LimitReader(text, layout.SniffSize))
	if kind := c.byHead(head); err != nil || kind != nil {
		return kind, err
	}
	for seen := len(head); seen < SearchSize && len(head) == layout.SniffSize && bytes.IndexByte(head, 0) < 0; seen += len(head) {
		if head, err = io.ReadAll(io.LimitReader(text, layout.SniffSize)); err != nil {
			return nil, err
		}
		if capture.Log.Sniff(head) {
			return capture.Log, nil
		}
	}
	return nil, nil
}

func (c *Catalogue) byHead(head []byte) *layout.Kind {
	for _, kind := range c.Kinds {
		if kind.Sniff != nil && kind.Sniff(head) {
			return kind
		}
	}
	return nil
}

// bySheets passes over the messages that a sheet holds under no known header: they are somebody's notes.
func (c *Catalogue) bySheets(book io.Reader) (*layout.Kind, error) {
	heads, err := layout.SheetHeads(book)
	found := map[*layout.Kind]bool{}
	for _, head := range heads {
		if kind := c.byHead(head); kind == capture.Table || kind == twse.Orders || kind == twse.Trades && twse.IsExport(head) {
			found[kind] = true
		}
	}
	switch {
	case found[capture.Table] && len(found) > 1:
		return nil, errors.New("the workbook has both EzSTEP's tables and Taiwan's replies: save each in a file of its own")
	case found[capture.Table]:
		return capture.Table, nil
	case found[twse.Trades]: // which reads the order replies too
		return twse.Trades, nil
	case found[twse.Orders]:
		return twse.Orders, nil
	}
	return nil, err
}
