package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
)

const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy&quot;年&quot;m&quot;月&quot;d&quot;日&quot;"/>
<numFmt numFmtId="165" formatCode="000000"/><numFmt numFmtId="166" formatCode="[Red]#,##0.00&quot; shares&quot;"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>`

const texts = `<sst><si><t>9=5_x0001_35=0_x0001_</t></si>
<si><r><t>浦发</t></r><r><rPr><b/></rPr><t xml:space="preserve"> "银行"</t></r><rPh><t>pu fa</t></rPh></si>
<si><t>_x005F_x0001_ two
lines</t></si></sst>`

// workbook spells out a workbook of one sheet.
func workbook(properties, rows string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr ` + properties + `/><sheets><sheet name="成交" sheetId="7" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/worksheets/One.xml"/>
			<Relationship Id="b" Type="x/sharedStrings" Target="texts.xml"/></Relationships>`,
		"xl/worksheets/One.xml": `<worksheet><sheetData>` + rows + `</sheetData></worksheet>`,
		"xl/texts.xml":          texts, "xl/styles.xml": styles,
	} {
		part, _ := archive.Create(name)
		_, _ = io.WriteString(part, content)
	}
	_ = archive.Close()
	return file.Bytes()
}

func asCSV(file []byte) (string, error) {
	book, err := Open(bytes.NewReader(file))
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(io.LimitReader(book.Sheets[0].CSV(), 8<<20))
	return string(text), err
}

func TestCells(t *testing.T) {
	for cell, want := range map[string]string{
		`<c><v>33.079999999999998</v></c>`:              "33.08",
		`<c><v>1.0000000000000001E-5</v></c>`:           "0.00001",
		`<c><v>123456789012345</v></c>`:                 "123456789012345",
		`<c><v>1234567890123456</v></c>`:                "1.23456789012346E+15",
		`<c s="1"><v>46097.645833333336</v></c>`:        "2026-03-16 15:30:00.000",
		`<c s="1"><v>0.37500142361111111</v></c>`:       "09:00:00.123",
		`<c s="2"><v>46097</v></c>`:                     "2026-03-16",
		`<c s="3"><v>50</v></c>`:                        "000050",
		`<c s="4"><v>-1500.1</v></c>`:                   "-1500.1",
		`<c t="s"><v>0</v></c>`:                         "\"9=5\x0135=0\x01\"",
		`<c t="s"><v>1</v></c>`:                         `"浦发 ""银行"""`,
		`<c t="s"><v>2</v></c>`:                         `"_x0001_ two lines"`,
		`<c t="inlineStr"><is><t>0050</t></is></c>`:     `"0050"`,
		`<c><f>A1*2</f><v>4</v></c>`:                    "4",
		`<c><f>A1*2</f><v/></c>`:                        "#N/A",
		`<c t="str"><f>""</f><v></v></c>`:               "",
		`<c t="e"><v>#DIV/0!</v></c>`:                   `"#DIV/0!"`,
		`<c t="b"><v>1</v></c>`:                         "TRUE",
		`<c r="B1"><v>1</v></c><c/><c><v>2</v></c><c/>`: ",1,,2",
	} {
		if got, err := asCSV(workbook("", "<row>"+cell+"</row>")); got != want+"\n" || err != nil {
			t.Errorf("%s is %q, %v; want %q", cell, got, err, want)
		}
	}
}

func TestLinesAreRows(t *testing.T) {
	got, err := asCSV(workbook(`date1904="1"`, `<row r="2"><c r="C2"><v>1</v></c></row><row r="3"/><row r="5"><c s="2"><v>44635</v></c></row>`))
	if want := "\n,,1\n\n\n2026-03-16,,\n"; got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestRefusals(t *testing.T) {
	for name, c := range map[string]struct {
		file []byte
		want error
	}{
		"cut short":           {workbook("", "")[:200], ErrDamaged},
		"open row":            {workbook("", "<row><c>"), ErrDamaged},
		"rows out of order":   {workbook("", `<row r="2"/><row r="2"/>`), ErrDamaged},
		"cell written twice":  {workbook("", `<row><c r="A1"><v>1</v></c><c r="A1"><v>2</v></c></row>`), ErrDamaged},
		"no such shared text": {workbook("", `<row><c t="s"><v>3</v></c></row>`), ErrDamaged},
		"too many rows":       {workbook("", `<row r="1048577"/>`), ErrLimit},
		"a long cell":         {workbook("", `<row><c><v>`+strings.Repeat("1", 2*maxToken)+`</v></c></row>`), ErrLimit},
		"another zip":         {[]byte("PK\x05\x06" + strings.Repeat("\x00", 18)), ErrNotWorkbook},
	} {
		if _, err := asCSV(c.file); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" t="s"><v>1</v></c><c s="1"><v>46097.5</v></c><c t="inlineStr"><is><t>_x000A_</t></is></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		text, err := asCSV(workbook("", rows))
		if err != nil && !errors.Is(err, ErrDamaged) && !errors.Is(err, ErrLimit) {
			t.Errorf("an error of no known cause: %v", err)
		}
		for line := range strings.Lines(text) {
			if strings.Count(line, `"`)%2 != 0 && len(text) < 8<<20 {
				t.Errorf("a quote is left open: %q", line)
			}
		}
	})
}
