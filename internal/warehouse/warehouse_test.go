package warehouse

import (
	"bytes"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"panhou/store"
)

func partitionOf(rows ...[]string) store.Partition {
	return store.Partition{View: "trades", Date: "2026-03-16",
		Columns: []store.ViewColumn{
			{Name: "price", Type: store.DecimalColumn}, {Name: "file"},
			{Name: "position", Type: store.IntegerColumn}, {Name: "at", Type: store.InstantColumn},
		},
		Rows: func(yield func([]string, error) bool) {
			for i := 0; i < len(rows) && yield(rows[i], nil); i++ {
			}
		}}
}

// scaled reads a two's complement integer as a number with ten places.
func scaled(b []byte) string {
	n := new(big.Int).SetBytes(b)
	if b[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), 128))
	}
	return new(big.Rat).SetFrac(n, big.NewInt(1e10)).FloatString(10)
}

func read(t *testing.T, dir string) (schema string, rows []string) {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(dir, "trades", "date=2026-03-16", "data.parquet"))
	if err != nil {
		t.Fatal(err)
	}
	reader := parquet.NewReader(bytes.NewReader(content))
	for row := make([]parquet.Row, 1); ; {
		n, err := reader.ReadRows(row)
		if n == 1 && row[0][0].IsNull() {
			rows = append(rows, fmt.Sprint(row[0]))
		} else if n == 1 {
			rows = append(rows, fmt.Sprint(scaled(row[0][0].ByteArray()), " ", row[0][1:]))
		}
		if err == io.EOF {
			return strings.Join(strings.Fields(reader.Schema().String()), " "), rows
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

func TestValuesReadBackExactly(t *testing.T) {
	const widest = "9999999999999999999999999999.9999999999"
	dir := t.TempDir()
	n, err := Write(dir, partitionOf([]string{"12.30", "000001", "1843", "1970-01-02T00:00:00Z"}, []string{"", "", "", ""},
		[]string{"-0.0000000001", "盘后", "", ""}, []string{widest, "", "", ""}, []string{"-" + widest, "", "", ""}))
	if n.Rows != 5 || err != nil {
		t.Fatalf("wrote %d rows, %v", n.Rows, err)
	}
	schema, rows := read(t, dir)
	if want := "message trades { optional fixed_len_byte_array(16) price (DECIMAL(38,10)); optional binary file (STRING); " +
		"optional int64 position (INT(64,true)); optional int64 at (TIMESTAMP(isAdjustedToUTC=true,unit=MILLIS)); }"; schema != want {
		t.Errorf("schema = %s", schema)
	}
	if want := []string{"12.3000000000 [000001 1843 86400000]", "[<null> <null> <null> <null>]", "-0.0000000001 [盘后 <null> <null>]",
		widest + " [<null> <null> <null>]", "-" + widest + " [<null> <null> <null>]"}; !slices.Equal(rows, want) {
		t.Errorf("rows = %q\nwant   %q", rows, want)
	}
	if info, err := os.Stat(Path(dir, "trades", "2026-03-16")); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the file is %v, %v", info, err)
	}
}

func TestANumberThatDoesNotFitLeavesTheEarlierFile(t *testing.T) {
	dir := t.TempDir()
	if _, err := Write(dir, partitionOf([]string{"1", "a.dbf", "1", ""})); err != nil {
		t.Fatal(err)
	}
	for _, number := range []string{"0.00000000001", "1" + strings.Repeat("0", 28)} {
		_, err := Write(dir, partitionOf([]string{number, "a.dbf", "1843", ""}))
		if want := fmt.Sprintf("a.dbf: position 1843: price: %q does not fit DECIMAL(38,10)", number); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %s", err, want)
		}
	}
	files, _ := os.ReadDir(filepath.Dir(Path(dir, "trades", "2026-03-16")))
	if _, rows := read(t, dir); len(rows) != 1 || len(files) != 1 {
		t.Errorf("left the rows %q and the files %v", rows, files)
	}

	if _, err := Write(dir, partitionOf()); err != nil {
		t.Fatal(err)
	}
	if _, rows := read(t, dir); len(rows) != 0 {
		t.Errorf("an export with no rows left %q", rows)
	}
}

func TestOnlyEncodingsThatOlderReadersKnow(t *testing.T) {
	var content bytes.Buffer
	if _, err := encode(&content, partitionOf([]string{"1", "a.dbf", "1", "1970-01-02T00:00:00Z"}), nil); err != nil {
		t.Fatal(err)
	}
	file, err := parquet.OpenFile(bytes.NewReader(content.Bytes()), int64(content.Len()))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range file.Metadata().RowGroups[0].Columns {
		if got := []format.Encoding(c.MetaData.Encoding); !slices.Equal(got, []format.Encoding{format.Plain, format.RLE}) {
			t.Errorf("%v has the encodings %v", c.MetaData.PathInSchema, got)
		}
	}
}

func TestAFileWithAccruedRowsThatTheNextLacksIsKept(t *testing.T) {
	found, resolved, noted := []string{"1", "found", "0", ""}, []string{"1", "resolved", "1", ""}, []string{"1", "noted", "1", ""}
	dir := t.TempDir()
	path := Path(dir, "trades", "2026-03-16")
	for _, step := range []struct {
		why  string
		rows [][]string
		kept bool
	}{
		{"the first export", [][]string{found}, false},
		{"the same again", [][]string{found}, false},
		{"one more, in another order", [][]string{resolved, found}, false},
		{"as many, but another", [][]string{found, noted}, true},
		{"fewer", [][]string{found}, true},
		{"over a file that is cut short", [][]string{found}, true},
	} {
		if strings.HasPrefix(step.why, "over") {
			if err := os.Truncate(path, 20); err != nil {
				t.Fatal(err)
			}
		}
		before, _ := os.ReadFile(path)
		p := partitionOf(step.rows...)
		p.Accrues = true
		done, err := Write(dir, p)
		if err != nil || (done.Kept != "") != step.kept {
			t.Fatalf("%s: %+v, %v", step.why, done, err)
		}
		if kept, _ := os.ReadFile(done.Kept); step.kept && !bytes.Equal(kept, before) {
			t.Errorf("%s: %s is not the earlier file", step.why, done.Kept)
		}
	}
}
