// Package warehouse writes the store's history as Parquet files in Hive's layout, for Spark, Trino or DuckDB.
package warehouse

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/parquet-go/parquet-go"

	"panhou/internal/atomicfile"
	"panhou/internal/system"
	"panhou/store"
)

// rowsPerGroup bounds the memory of a file of any length: a row group is held until it is full.
const rowsPerGroup = 250_000

// Path returns the file of one view and date. The date is in its folder's name alone, as Hive has it.
func Path(dir, view string, date store.Date) string {
	return filepath.Join(dir, view, "date="+string(date), "data.parquet")
}

// Written says what Write did.
type Written struct {
	Rows int64
	Kept string // where the file that it replaced now is, if that had rows that must not be lost
}

// Write replaces a partition's file under dir, whole or not at all.
// A partition with no rows has a file too, or the rows of an earlier export would stay.
func Write(dir string, p store.Partition) (done Written, err error) {
	path := Path(dir, p.View, p.Date)
	if err := system.MkdirAll(filepath.Dir(path)); err != nil {
		return done, err
	}
	err = atomicfile.Write(path, func(w io.Writer) error {
		accrued := rowSet{}
		if done.Rows, err = encode(w, p, accrued); err == nil && p.Accrues {
			done.Kept, err = keepEarlier(dir, p, accrued)
		}
		return err
	})
	return done, err
}

// encode writes a partition, and adds its rows to accrued if it accrues.
func encode(w io.Writer, p store.Partition, accrued rowSet) (rows int64, err error) {
	columns := newColumns(p.Columns)
	out := parquet.NewWriter(w, parquet.NewSchema(p.View, columns.group()),
		parquet.Compression(&parquet.Zstd), parquet.MaxRowsPerRowGroup(rowsPerGroup), parquet.DataPageVersion(1))
	row := []parquet.Row{make(parquet.Row, len(columns))}
	for values, err := range p.Rows {
		if err != nil {
			return 0, err
		}
		rows++
		for i := range columns {
			if row[0][i], err = columns[i].value(i, values[i]); err != nil {
				return 0, fmt.Errorf("%s: %s: %q %w", columns.locate(values, rows), columns[i].Name, values[i], err)
			}
		}
		if p.Accrues {
			accrued[digest(row[0])] = true
		}
		if _, err := out.WriteRows(row); err != nil {
			return 0, err
		}
	}
	return rows, out.Close()
}
