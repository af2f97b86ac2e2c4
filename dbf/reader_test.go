package dbf_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"panhou/dbf"
	"panhou/internal/layout/layouttest"
)

var table = layouttest.DBF

func fileOf(content []byte) dbf.File {
	return dbf.File{Open: func() (io.Reader, error) { return bytes.NewReader(content), nil }, Size: int64(len(content))}
}

// show spells out a file as "NAME,PRICE;a,1.50;*b,∅", with a "!" after a record that was damaged.
func show(file dbf.File) (string, error) {
	r, err := dbf.NewReader(file)
	if err != nil {
		return "", err
	}
	var cells []string
	for _, field := range r.Fields() {
		cells = append(cells, field.Name)
	}
	rows := []string{strings.Join(cells, ",")}
	for {
		record, err := r.Read()
		if err == io.EOF {
			return strings.Join(rows, ";"), nil
		} else if err != nil {
			return "", err
		}
		for i, field := range r.Fields() {
			value, ok, err := field.Value(record.Fields[i])
			if err != nil {
				return "", err
			}
			if cells[i] = value; !ok {
				cells[i] = "∅"
			}
		}
		row := strings.Join(cells, ",")
		if record.Deleted {
			row = "*" + row
		}
		if record.Damage != 0 {
			row += "!"
		}
		rows = append(rows, row)
	}
}

func check(t *testing.T, name string, content []byte, want string) {
	t.Helper()
	if got, err := show(fileOf(content)); got != want || err != nil {
		t.Errorf("%s: got %q, %v; want %q", name, got, err, want)
	}
}

// with returns a copy of a file with bytes overwritten.
func with(content []byte, at int, bytes string) []byte {
	content = slices.Clone(content)
	copy(content[at:], bytes)
	return content
}

// reheaded replaces the byte that ends a file's list of fields.
func reheaded(content []byte, end string) []byte {
	length := int(binary.LittleEndian.Uint16(content[8:]))
	content = slices.Concat(content[:length-1], []byte(end), content[length:])
	binary.LittleEndian.PutUint16(content[8:], uint16(length-1+len(end)))
	return content
}

var plain = table("CODE C6, PRICE N6.2", " 600000  9.50", "*000001 12.00")

func TestUntidyFilesReadTheSame(t *testing.T) {
	longer := with(table("CODE C6, PRICE N6.2, SPARE C2", " 600000  9.50xx", "*000001 12.00xx"), 96, "\x0D")
	for name, content := range map[string][]byte{
		"as specified":                     plain,
		"no closing mark":                  plain[:len(plain)-1],
		"a line end after the mark":        append(slices.Clone(plain), "\r\n"...),
		"padded to a block":                append(slices.Clone(plain), make([]byte, 512)...),
		"a stale date":                     with(plain, 1, "\x08\x03\x11"),
		"a Visual FoxPro backlink":         with(reheaded(plain, "\x0Dnorth.dbc"+strings.Repeat("\x00", 254)), 0, "\x30"),
		"a list ended by NUL":              reheaded(plain, "\x00"),
		"a list ended by nothing":          reheaded(plain, ""),
		"a list ended by two bytes":        reheaded(plain, "\x0D\x00"),
		"a record longer than its fields":  longer,
		"wrong offsets":                    with(plain, 32+12, "\x63"),
		"rubbish after a name":             with(plain, 32+5, "junk"),
		"rubbish in a text field's places": with(plain, 32+17, "\x02"),
		"a type in lower case":             with(plain, 32+11, "c"),
		"the version of dBase 7":           with(plain, 0, "\x04"),
		"NUL flag and padding":             table("CODE C8, PRICE N6.2", "\x00600000\x00\x009.50\x00\x00", "*000001\x00\x00\x0012.00"),
	} {
		check(t, name, content, "CODE,PRICE;600000,9.50;*000001,12.00")
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		name    string
		content []byte
		cause   error
		want    string
	}{
		{"cut in a record", plain[:len(plain)-4], dbf.ErrCount, "the header says 2 and the file holds 1: it is cut short"},
		{"cut between records", plain[:len(plain)-14], dbf.ErrCount, "the header says 2 and the file holds 1"},
		{"a claim of four billion", with(plain, 4, "\xFF\xFF\xFF\xFF"), dbf.ErrCount, "says 4294967295 and the file holds 2"},
		{"more records", with(plain, 4, "\x01"), dbf.ErrCount, "the header says 1 and the file holds 2"},
		{"a count that was never written", with(plain, 4, "\x00"), dbf.ErrCount, "the header says 0 and the file holds 2"},
		{"part of one more", with(plain, 4, "\x01")[:len(plain)-4], dbf.ErrCount, "holds 1 and part of another"},
		{"two files joined", slices.Concat(plain, plain), dbf.ErrCount, "the header says 2"},
		{"an early closing mark", with(plain, 97+13, "\x1A"), dbf.ErrCount, "record 2: "},
		{"records out of step", with(plain, 97+13, "7"), nil, `record 2: starts with "7"`},
		{"cut in the header", plain[:70], dbf.ErrFormat, "its header takes 97 bytes, and it has 70"},
		{"fields wider than a record", with(plain, 32+16, "\x07"), dbf.ErrFormat, "its fields take 14 bytes, and a record has 13"},
		{"encrypted", with(plain, 15, "\x01"), dbf.ErrFormat, "encrypted"},
		{"empty", nil, dbf.ErrFormat, "only 0 bytes"},
		{"zeros", make([]byte, 4096), dbf.ErrFormat, "no length"},
		{"a web page", []byte(strings.Repeat("<html><body>404 Not Found</body></html>\n", 900)), dbf.ErrFormat, "not a DBF file"},
		{"no number", table("PRICE N6.2", " 12.3x0"), nil, `PRICE: "12.3x0" is not a number`},
		{"asterisks", table("PRICE N6.2", " ***.**"), dbf.ErrOverflow, "PRICE"},
	} {
		_, err := show(fileOf(c.content))
		if err == nil || c.cause != nil && !errors.Is(err, c.cause) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}
}

func TestAFailedReadIsNoEnd(t *testing.T) {
	shrunk := fileOf(plain[:len(plain)-14])
	shrunk.Size = int64(len(plain))
	if _, err := show(shrunk); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("a file that shrank: got %v", err)
	}
	checksum, broken := errors.New("wrong checksum"), fileOf(plain)
	broken.Open = func() (io.Reader, error) {
		return io.MultiReader(bytes.NewReader(plain), iotest.ErrReader(checksum)), nil
	}
	if _, err := show(broken); !errors.Is(err, checksum) {
		t.Errorf("an error after the last byte: got %v", err)
	}
}

func TestCharacterSets(t *testing.T) {
	const language = 29
	check(t, "GBK that is valid UTF-8", table("S2 C8", " \xC9\xBD\xD3\xA5\xD6\xBD\xD2\xB5"), "S2;山鹰纸业")
	check(t, "UTF-8 that is valid GBK", table("S2 C6", " plain ", " 上证", " after "), "S2;plain;上证;after")
	check(t, "UTF-8 under a GBK language byte", with(table("S2 C6", " 上证"), language, "\x4D"), "S2;上证")
	check(t, "names in GBK", table("\xB4\xFA\xC2\xEB C1", " 7"), "代码;7")
	check(t, "names in UTF-8", table("ШАР C1", " 7"), "ШАР;7")
	check(t, "half a character", table("A C3, B C2", " \xC9\xCF\xD6\xD6\xA4"), "A,B;上,证!")
	check(t, "only half a character", table("A C3", " ST\xD6"), "A;ST!")
	check(t, "the same byte in a named code page", with(table("A C3", " ST\xD6"), language, "\x03"), "A;STÖ")
	check(t, "half a character in UTF-8", table("A C8, B C3", " 浦发\xE9\x93行"), "A,B;浦发,行!")
	check(t, "private use", table("A C4", " \xC9\xCF\xAA\xA1"), "A;上\uFFFD!")
	check(t, "code page 1251", with(table("A C3", " \xEC\xE8\xF0"), language, "\xC9"), "A;мир")
	check(t, "Big5", with(table("A C4", " \xB3\x5C\xA5\x5C"), language, "\x78"), "A;許功")
	check(t, "Latin with no language byte", table("A C4", " C\xF4te"), "A;Côte")
	check(t, "binary fields are no text", table("I I4, A C3", " \xD6\xD0\x00\x00上"), "I,A;53462,上")

	told := fileOf(with(table("A C2", " \xC9\xCF"), language, "\x03"))
	told.Encoding = "gbk"
	if got, err := show(told); got != "A;上" {
		t.Errorf("with an Encoding: got %q, %v", got, err)
	}
}

func TestAnASCIIFileIsOpenedOnce(t *testing.T) {
	file, opened := fileOf(plain), 0
	file.Open = func() (io.Reader, error) { opened++; return bytes.NewReader(plain), nil }
	if _, err := show(file); err != nil || opened != 1 {
		t.Errorf("opened %d times, %v", opened, err)
	}
}

func FuzzReader(f *testing.F) {
	for _, seed := range [][]byte{plain, []byte(quotes), foxPro(), dBase7(), dBase2()} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		r, err := dbf.NewReader(fileOf(content))
		for records := 1; err == nil; records++ {
			var record *dbf.Record
			if record, err = r.Read(); err != nil {
				break
			}
			if records > len(content) || !utf8.ValidString(record.Text) || strings.Join(record.Fields, "") != record.Text {
				t.Fatalf("record %d is %q, in fields %q", records, record.Text, record.Fields)
			}
			for i, field := range r.Fields() {
				_, _, _ = field.Value(record.Fields[i])
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	content := table("A C10, B C50, C N14.2, D C50", slices.Repeat([]string{strings.Repeat(" 123456789", 13)[:125]}, 10_000)...)
	b.SetBytes(int64(len(content)))
	b.ReportAllocs()
	for b.Loop() {
		r, err := dbf.NewReader(fileOf(content))
		for err == nil {
			_, err = r.Read()
		}
		if err != io.EOF {
			b.Fatal(err)
		}
	}
}
