package dbf

import (
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/charset"
)

// codePages gives the code page of each language byte. 0x57 is left out: it means whatever page the writer's Windows had.
var codePages = func() (pages [256]int) {
	for page, languages := range map[int]string{
		437: "\x01\x09\x0B\x0D\x0F\x11\x15\x18\x19\x1B", 850: "\x02\x0A\x0E\x10\x12\x14\x16\x1A\x1D\x25\x37",
		852: "\x1F\x22\x23\x40\x64\x87", 857: "\x6B\x88", 860: "\x24", 861: "\x67", 863: "\x1C\x6C",
		865: "\x08\x17\x66", 866: "\x26\x65", 620: "\x69", 737: "\x6A\x86", 895: "\x68", 874: "\x50\x7C",
		932: "\x13\x7B", 936: "\x4D\x7A", 949: "\x4E\x79", 950: "\x4F\x78",
		1250: "\xC8", 1251: "\xC9", 1252: "\x03\x58\x59", 1253: "\xCB", 1254: "\xCA", 1255: "\x7D", 1256: "\x7E", 1257: "\xCC",
		10000: "\x04", 10006: "\x98", 10007: "\x96", 10029: "\x97",
	} {
		for _, language := range []byte(languages) {
			pages[language] = page
		}
	}
	return pages
}()

// driverCodePage reads the name of a dBase 7 language driver, such as DB437US0 or DBWINUS0.
func driverCodePage(name string) int {
	if strings.HasPrefix(name, "DBWIN") {
		return 1252
	}
	page, _ := strconv.Atoi(name[len("DB"):len("DB437")]) // 0 is no page
	return page
}

// MissingCodePage returns the header's code page if there is no table for it and some text read so far needed one,
// or else 0. Such text is read as code page 437, so some of its letters are wrong.
func (r *Reader) MissingCodePage() int {
	if r.standingIn {
		return r.codePage
	}
	return 0
}

func (r *Reader) nameFields() (err error) {
	if r.file.Encoding != "" {
		if r.set, err = charset.Lookup(r.file.Encoding); err != nil {
			return err
		}
	}
	for _, c := range r.columns {
		name, _, err := r.decode(nil, []byte(c.Name))
		if err != nil {
			return err
		}
		c.Name = string(name)
		r.fields = append(r.fields, c.Field)
	}
	return nil
}

// decode appends stored text as UTF-8. The first text that is not ASCII has the character set chosen, so that the
// exchanges' files, which seldom hold any, are read only once.
func (r *Reader) decode(text, stored []byte) ([]byte, Damage, error) {
	if r.set == nil {
		if charset.IsASCII(stored) {
			return append(text, stored...), 0, nil
		}
		if err := r.chooseSet(); err != nil {
			return nil, 0, err
		}
	}
	text, damage := r.set.Append(text, stored)
	return text, damage, nil
}

// chooseSet weighs all the text in the file, and comes back to where the reader was.
func (r *Reader) chooseSet() error {
	legacy := []*charset.Charset{charset.CodePage(r.codePage)}
	missing := r.codePage != 0 && legacy[0] == nil
	isDefault := r.language >= 1 && r.language <= 3
	if missing {
		legacy[0] = charset.CodePage(437)
	} else if r.codePage == 0 || isDefault && r.file.Chinese {
		legacy, isDefault = []*charset.Charset{charset.GB18030, charset.Windows1252}, false
	}
	asDeclared, asChinese, likeness := charset.NewDetector(legacy...), charset.NewDetector(charset.GB18030), new(gbLikeness)
	text := io.Writer(asDeclared)
	if isDefault {
		text = io.MultiWriter(asDeclared, asChinese, likeness)
	}
	if err := r.weigh(text, asDeclared.Sure); err != nil {
		return err
	}
	if r.set = asDeclared.Charset(); likeness.holds() {
		r.set = asChinese.Charset()
	}
	r.standingIn = missing && r.set != charset.UTF8
	return r.seek(r.offset(int64(r.record.Number)))
}

// gbLikeness is written fields, and measures how much they look like GB18030.
type gbLikeness struct {
	high, paired int // the bytes above 0x7F, and those of them that stand in pairs of bytes above 0xA0
	invalid      bool
}

func (g *gbLikeness) Write(field []byte) (int, error) {
	text := bytes.TrimRight(field[:len(field)-1], padding) // less its FieldEnd
	for len(text) > 0 {
		character := text[:charset.GB18030.CharLen(text)]
		text = text[len(character):]
		for _, b := range character {
			g.high += int(b >> 7)
		}
		if len(character) == 2 && character[0] > 0xA0 && character[1] > 0xA0 {
			g.paired += 2
		} else if _, damage := charset.GB18030.Decode(character); damage != 0 && len(text) > 0 {
			g.invalid = true // only the field's end may cut a character
		}
	}
	return len(field), nil
}

func (g *gbLikeness) holds() bool { return !g.invalid && g.high > 0 && 10*g.paired >= 9*g.high }

// weigh writes each field of text, with a FieldEnd, until that is enough.
func (r *Reader) weigh(detector io.Writer, enough func() bool) error {
	var text []byte
	weighField := func(field []byte) {
		text = append(append(text[:0], field...), charset.FieldEnd)
		_, _ = detector.Write(text)
	}
	for _, c := range r.columns {
		weighField([]byte(c.Name))
	}
	if err := r.seek(r.offset(0)); err != nil {
		return err
	}
	columns := slices.DeleteFunc(slices.Clone(r.columns), func(c column) bool { return c.Type != 'C' && c.Type != 'V' })
	record := make([]byte, r.recordLength)
	for n := int64(0); n < r.records && !enough(); n++ {
		if _, err := io.ReadFull(r.in, record); err != nil {
			return noEOF(err)
		}
		if charset.IsASCII(record) {
			continue
		}
		for i := range columns {
			weighField(r.content(&columns[i], record))
		}
	}
	return nil
}
