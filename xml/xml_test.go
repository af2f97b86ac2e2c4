package xml_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"panhou/xml"
)

func fileOf(text string) xml.File {
	return xml.File{Open: func() (io.Reader, error) { return strings.NewReader(text), nil }}
}

// show spells out the r elements as "2:code=name", with the lines of any damage.
func show(file xml.File) (string, error) {
	var parts []string
	file.Damaged = func(line int, d xml.Damage) { parts = append(parts, fmt.Sprintf("damage %d at %d", d, line)) }
	_, err := xml.Read(file, "r", func(r xml.Element) error {
		parts = append(parts, fmt.Sprintf("%d:%s=%s", r.Line(), r.Value("code"), r.Value("name")))
		return nil
	})
	return strings.Join(parts, " "), err
}

func littleEndian(text string) string {
	var stored []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		stored = append(stored, byte(unit), byte(unit>>8))
	}
	return string(stored)
}

func list(declared, name string) string {
	return declared + "<list>\n<r><code>600567</code><name>" + name + "</name></r>\n</list>\n"
}

const name, nameInGBK = "山鹰纸业", "\xC9\xBD\xD3\xA5\xD6\xBD\xD2\xB5"

func TestEveryEncodingUnderEveryDeclaration(t *testing.T) {
	for _, encoding := range []string{"", "GBK", "gb2312", "GB18030", "UTF-8", "UTF-16", "no-such-set"} {
		declared := ""
		if encoding != "" {
			declared = `<?xml version="1.0" encoding="` + encoding + `"?>`
		}
		for stored, text := range map[string]string{
			"GBK": list(declared, nameInGBK), "UTF-8": list(declared, name), "UTF-8 with a mark": "\uFEFF" + list(declared, name),
			"UTF-16": littleEndian(list(declared, name)), "UTF-16 with a mark": littleEndian("\uFEFF" + list(declared, name)),
		} {
			if got, err := show(fileOf(text)); got != "2:600567="+name || err != nil {
				t.Errorf("%s declared as %q: got %q, %v", stored, encoding, got, err)
			}
		}
	}
}

func TestUntidyFilesReadTheSame(t *testing.T) {
	for what, text := range map[string]string{
		"comments":         list("<!-- <r/> -->", "山鹰<!-- a > b -->纸业"),
		"CDATA":            list("", "<![CDATA[山鹰]]>纸业"),
		"references":       list("", "&#x5C71;&#40560;纸业"),
		"padding":          list("", " \t"+name+"\u3000\x00 "),
		"unknown elements": "<list><note><name>x</name></note>\n<in><r><new a='1'><name>y</name></new><name>" + name + "</name><code>600567</code></r></in></list>",
		"attributes":       "<list>\n<r code=' 600567 ' name='" + name + "'/></list>",
		"letter case":      strings.NewReplacer("<r>", "<R>", "</r>", "</R>", "code", "Code").Replace(list("", name)),
		"namespaces":       "<list xmlns='urn:a' xmlns:n='urn:n'>\n<n:r><n:code>600567</n:code><name>" + name + "</name></n:r></list>",
		"CRLF":             strings.ReplaceAll(list("", name), "\n", "\r\n"),
		"CR":               strings.ReplaceAll(list("", name), "\n", "\r"),
		"a closing 0x1A":   list("", name) + "\x1A",
		"an unused DTD":    list(`<!DOCTYPE list [<!ENTITY a "b">]>`, name),
	} {
		if got, err := show(fileOf(text)); got != "2:600567="+name || err != nil {
			t.Errorf("%s: got %q, %v", what, got, err)
		}
	}
}

func TestDamageIsToldWithItsLine(t *testing.T) {
	for stored, want := range map[string]string{
		"\xC9\xCF\xD6":     "damage 1 at 2 2:600567=上",
		"\xC9\xCF\xAA\xA1": "damage 2 at 2 2:600567=上\uFFFD",
	} {
		if got, err := show(fileOf(list("", stored))); got != want || err != nil {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}

func TestEncodingOverrides(t *testing.T) {
	file := fileOf(list("", "\xB3\x5C\xA5\x5C"))
	file.Encoding = "big5"
	if got, err := show(file); got != "2:600567=許功" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	const laughs = `<!DOCTYPE list [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]>`
	for text, want := range map[string]string{
		"":                        "line 1: not an XML file",
		"600000|7\n":              "outside any element",
		"<list>\n<r>\n<code>6":    "line 3: the file is cut short",
		"<list>\n<r/>\n":          "the file is cut short",
		"<list>\n<r>\n</list>":    "line 3: not well-formed XML",
		"<list/>\n<list/>":        "line 2: a second root",
		list("", "R&D"):           "line 2: ",
		list(laughs, "&b;"):       "entities from a DTD are not expanded",
		list(external, "&other;"): "entities from a DTD are not expanded",
	} {
		_, err := show(fileOf(text))
		if _, placed := errors.AsType[*xml.ParseError](err); !placed || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

const external = `<!DOCTYPE list [<!ENTITY other SYSTEM "other.txt">]>`

func TestLimits(t *testing.T) {
	for what, text := range map[string]string{
		"depth":      strings.Repeat("<a>", xml.MaxDepth+1),
		"text":       list("", strings.Repeat("x", xml.MaxToken+1)),
		"comment":    "<!--" + strings.Repeat(">", xml.MaxToken) + "--><a/>",
		"many texts": list("", strings.Repeat(strings.Repeat("x", xml.MaxToken/2)+"<!---->", 3)),
		"attributes": "<a" + strings.Repeat(" b=''", 1000) + "/>",
		"elements":   "<a>" + strings.Repeat("<b"+strings.Repeat(" c=''", 199)+"/>", xml.MaxHeld/200+1),
	} {
		if _, err := show(fileOf(text)); !errors.Is(err, xml.ErrLimit) {
			t.Errorf("%s: got %v", what, err)
		}
	}
}

func TestRecordsAreForgotten(t *testing.T) {
	const records = xml.MaxHeld/200 + 10
	seen := 0
	text := "<a><head/>" + strings.Repeat("<r"+strings.Repeat(" c=''", 199)+"/>", records) + "</a>"
	root, err := xml.Read(fileOf(text), "r", func(xml.Element) error { seen++; return nil })
	if err != nil || seen != records {
		t.Fatalf("saw %d of %d records, %v", seen, records, err)
	}
	for left := range root.All("*") {
		if left.Name() != "head" {
			t.Fatalf("%s is left", left.Name())
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(list(`<?xml version="1.0" encoding="GBK"?>`, nameInGBK))
	f.Add(littleEndian(list("\uFEFF", name)))
	f.Add(list(external, "<![CDATA[a]]><r x='&amp;'/><!-- -->"))
	f.Fuzz(func(t *testing.T, text string) {
		var visit func(xml.Element) error
		visit = func(e xml.Element) error {
			if e.Line() < 1 || e.Line() > len(text) || !utf8.ValidString(e.Text()+e.Value("x")+e.RootAttribute("x")) {
				t.Errorf("%s has line %d and text %q", e.Name(), e.Line(), e.Text())
			}
			for child := range e.All("*") {
				_ = visit(child)
			}
			return nil
		}
		root, err := xml.Read(fileOf(text), "r", visit)
		if _, placed := errors.AsType[*xml.ParseError](err); err == nil {
			_ = visit(root)
		} else if !placed {
			t.Errorf("%v has no line", err)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	text := "<list>" + strings.Repeat("\n <r><code>600567</code><name>"+nameInGBK+"</name><lot>10</lot></r>", 10_000) + "</list>"
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := xml.Read(fileOf(text), "r", func(xml.Element) error { return nil }); err != nil {
			b.Fatal(err)
		}
	}
}
