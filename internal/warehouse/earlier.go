package warehouse

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"

	"github.com/parquet-go/parquet-go"

	"panhou/internal/atomicfile"
	"panhou/internal/system"
	"panhou/store"
)

// A rowSet holds a digest of each row of a file.
type rowSet map[[16]byte]bool

// digest leaves out NULLs, so that a row is the same after its view has gained a column.
func digest(row parquet.Row) [16]byte {
	buf := make([]byte, 0, 512)
	for i, value := range row {
		if !value.IsNull() {
			buf = value.AppendBytes(binary.AppendUvarint(buf, uint64(i)))
			buf = binary.AppendUvarint(buf, uint64(len(buf)))
		}
	}
	sum := sha256.Sum256(buf)
	return [16]byte(sum[:])
}

// covers reports whether the set has every row of a Parquet file. It does not cover one that cannot be read.
func (s rowSet) covers(content *io.SectionReader) bool {
	file, err := parquet.OpenFile(content, content.Size())
	if err != nil {
		return false
	}
	reader := parquet.NewReader(file)
	defer reader.Close()
	for rows := make([]parquet.Row, 256); ; {
		n, err := reader.ReadRows(rows)
		for _, row := range rows[:n] {
			if !s[digest(row)] {
				return false
			}
		}
		if err != nil {
			return err == io.EOF
		}
	}
}

// keepEarlier copies a partition's file aside if it has a row that the next one lacks, and returns the copy's path.
// That is outside the view's folder, or the warehouse would count the other rows twice.
func keepEarlier(dir string, p store.Partition, next rowSet) (kept string, err error) {
	file, err := system.Open(Path(dir, p.View, p.Date))
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	} else if err != nil {
		return "", err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return "", err
	}
	content := func() *io.SectionReader { return io.NewSectionReader(file, 0, info.Size()) }
	if next.covers(content()) {
		return "", nil
	}
	sum := sha256.New()
	if _, err := io.Copy(sum, content()); err != nil {
		return "", err
	}
	folder := filepath.Dir(Path(filepath.Join(dir, "earlier"), p.View, p.Date))
	if err := system.MkdirAll(folder); err != nil {
		return "", err
	}
	kept = filepath.Join(folder, fmt.Sprintf("%x.parquet", sum.Sum(nil)[:8]))
	return kept, atomicfile.Write(kept, func(w io.Writer) error {
		_, err := io.Copy(w, content())
		return err
	})
}
