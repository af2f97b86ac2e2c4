// Package xlsx reads the sheets of an Excel workbook as streams of CSV text, so that whatever reads an exported table
// reads a sheet too. It is our own because a general library unpacks large sheets to disk, and knows no limits.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// The limits of a workbook.
const (
	MaxSize     = 256 << 20 // of the file, which is held in memory
	maxExpanded = 4 << 30   // of all that is unpacked from it, and again of its sheets as text
	maxShared   = 512 << 20 // of the texts that its cells share, which are held in memory
	maxIndex    = 32 << 20  // of each part that lists sheets or styles
	maxToken    = 1 << 20   // of one text or tag
	maxSheets   = 1000
	maxRows     = 1 << 20 // as in Excel
	maxColumns  = 1 << 14
)

// Magic starts every workbook, as it does any other zip.
const Magic = "PK\x03\x04"

// The causes of a failure that a caller may tell apart.
var (
	ErrNotWorkbook = errors.New("it is a zip that holds no workbook")
	ErrDamaged     = errors.New("the workbook is damaged, or cut short")
	ErrLimit       = errors.New("the workbook is past a limit")
)

func pastLimit(what string) error { return fmt.Errorf("%w: %s: export it as CSV", ErrLimit, what) }

// A Book is an open workbook. It is not safe for concurrent use.
type Book struct {
	Creator string   // the person or program that made it
	Sheets  []*Sheet // in the order of their tabs, hidden ones too

	parts             map[string]*zip.File // by name, in lower case
	unpacked, written int64
	shared            sharedTexts
	formats           []format // by a cell's style
	from1904          bool
}

// A Sheet is one worksheet.
type Sheet struct {
	Name string
	book *Book
	part string
}

// Open reads a workbook's list of sheets.
func Open(file io.Reader) (*Book, error) {
	content, err := io.ReadAll(io.LimitReader(file, MaxSize+1))
	if err != nil {
		return nil, err
	} else if len(content) > MaxSize {
		return nil, pastLimit("it is larger than 256 MiB")
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no part is written to disk
		return nil, ErrDamaged
	}
	b := &Book{parts: map[string]*zip.File{}}
	for _, part := range archive.File {
		b.parts[partName("", part.Name)] = part
	}
	if b.parts[workbookPart] == nil {
		return nil, ErrNotWorkbook
	}
	return b, b.readIndex()
}

const workbookPart = "xl/workbook.xml"

// partName resolves a link from a folder, as parts are keyed.
func partName(folder, link string) string {
	link = strings.ToLower(strings.ReplaceAll(link, `\`, "/"))
	if strings.HasPrefix(link, "/") {
		return link[1:]
	}
	return path.Join(folder, link)
}

func (b *Book) readIndex() error {
	var workbook struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name string `xml:"name,attr"`
			Link string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:",attr"`
			Target string `xml:",attr"`
		} `xml:"Relationship"`
	}
	var about struct {
		Creator string `xml:"creator"`
	}
	_ = decodePart(b, "docprops/core.xml", &about) // no value rests on it
	if err := errors.Join(decodePart(b, workbookPart, &workbook), decodePart(b, "xl/_rels/workbook.xml.rels", &links)); err != nil {
		return err
	} else if len(workbook.Sheets) > maxSheets {
		return pastLimit("it has more than 1,000 sheets")
	}
	b.Creator, b.from1904 = about.Creator, workbook.Properties.From1904
	b.shared.part = "xl/sharedstrings.xml"
	styles, targets := "xl/styles.xml", map[string]string{}
	for _, link := range links.All {
		targets[link.ID] = partName("xl", link.Target)
		switch path.Base(link.Type) {
		case "sharedStrings":
			b.shared.part = targets[link.ID]
		case "styles":
			styles = targets[link.ID]
		}
	}
	for _, sheet := range workbook.Sheets {
		b.Sheets = append(b.Sheets, &Sheet{sheet.Name, b, targets[sheet.Link]})
	}
	return b.readStyles(styles)
}

// decodePart reads one of the small parts whole. One that is absent is empty.
func decodePart[T any](b *Book, name string, into *T) error {
	if b.parts[name] == nil {
		return nil
	} else if b.parts[name].UncompressedSize64 > maxIndex {
		return pastLimit("its list of sheets or styles is larger than 32 MiB")
	}
	part, err := b.parts[name].Open()
	if err == nil {
		err = xml.NewDecoder(part).Decode(into)
	}
	if err != nil {
		return fmt.Errorf("%w: %s cannot be read", ErrDamaged, name)
	}
	return nil
}
