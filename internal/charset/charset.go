// Package charset turns a file's bytes into UTF-8, says what was lost on the way, and finds out which set a file is in.
package charset

import (
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/transform"
)

// A Charset is a character set that agrees with ASCII. It is safe for concurrent use.
type Charset struct {
	name     string
	family   family
	encoding encoding.Encoding
	decoder  transform.Transformer // of a set that keeps no state between characters
}

// A family is a way of grouping bytes into characters.
type family int

const (
	singleByte family = iota
	utf8Family
	gbFamily
	big5Family
	shiftJISFamily
	koreanFamily
)

// The sets that the exchanges use, and the one that most other DBF files do.
var (
	UTF8        = &Charset{name: "UTF-8", family: utf8Family}
	GB18030     = newCharset("GB18030", gbFamily, simplifiedchinese.GB18030)
	Big5        = newCharset("Big5", big5Family, traditionalchinese.Big5)
	Windows1252 = newCharset("windows-1252", singleByte, charmap.Windows1252)
)

func newCharset(name string, f family, e encoding.Encoding) *Charset {
	return &Charset{name, f, e, e.NewDecoder().Transformer}
}

// String returns a name that Lookup knows.
func (c *Charset) String() string { return c.name }

var multiBytePages = map[int]*Charset{
	932:   newCharset("Shift_JIS", shiftJISFamily, japanese.ShiftJIS),
	936:   GB18030,
	949:   newCharset("EUC-KR", koreanFamily, korean.EUCKR),
	950:   Big5,
	54936: GB18030,
	65001: UTF8,
}

var singleBytePages = map[int]*charmap.Charmap{
	437: charmap.CodePage437, 850: charmap.CodePage850, 852: charmap.CodePage852, 855: charmap.CodePage855,
	858: charmap.CodePage858, 860: charmap.CodePage860, 862: charmap.CodePage862, 863: charmap.CodePage863,
	865: charmap.CodePage865, 866: charmap.CodePage866, 874: charmap.Windows874,
	1250: charmap.Windows1250, 1251: charmap.Windows1251, 1253: charmap.Windows1253, 1254: charmap.Windows1254,
	1255: charmap.Windows1255, 1256: charmap.Windows1256, 1257: charmap.Windows1257, 1258: charmap.Windows1258,
	10000: charmap.Macintosh, 10007: charmap.MacintoshCyrillic, 20866: charmap.KOI8R, 28592: charmap.ISO8859_2,
}

// CodePage returns the set with a Windows code page number, or nil if there is no table for it.
func CodePage(number int) *Charset {
	if number == 1252 {
		return Windows1252
	}
	if table := singleBytePages[number]; table != nil {
		return newCharset("cp"+strconv.Itoa(number), singleByte, table)
	}
	return multiBytePages[number]
}

// pageNames gives UTF-16 the page of UTF-8, because Unicode knows it by sight and hands it on as UTF-8.
var pageNames = map[string]int{
	"utf8": 65001, "utf8bom": 65001, "utf8sig": 65001, "utf16": 65001, "utf16le": 65001, "utf16be": 65001,
	"gb18030": 936, "gbk": 936, "gb2312": 936, "euccn": 936, "big5": 950, "big5hkscs": 950,
	"shiftjis": 932, "sjis": 932, "euckr": 949, "koi8r": 20866,
	"latin1": 1252, "iso88591": 1252, "latin2": 28592, "iso88592": 28592,
}

// Lookup finds a set by a name such as "gbk", "UTF-8", "big5" or "cp1251".
func Lookup(name string) (*Charset, error) {
	key := strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
	page, named := pageNames[key]
	if !named {
		for _, prefix := range []string{"cp", "windows", "ibm", "ms"} {
			key = strings.TrimPrefix(key, prefix)
		}
		page, _ = strconv.Atoi(key) // no set has page 0
	}
	if c := CodePage(page); c != nil {
		return c, nil
	}
	return nil, fmt.Errorf("%q is not a known encoding: try gb18030, utf-8, big5 or a code page such as cp1252", name)
}
