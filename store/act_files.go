package store

import (
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
)

// ErrTampered is the error for a database whose signatures, signed reports or events are not as they were written.
var ErrTampered = errors.New("the database has been edited")

// SignedBytes returns one of the Reports of a signature. It is plumbing.
func (db *DB) SignedBytes(ctx context.Context, file ReportFile) ([]byte, error) {
	packed, err := collect(ctx, db.read, one[[]byte], `SELECT bytes FROM signed_file WHERE sha256 = ? AND name = ?`, file.SHA256, file.Path)
	if err != nil {
		return nil, db.explain(ctx, err)
	}
	if len(packed) > 0 {
		text, err := unpackReport(packed[0])
		if sum := sha256.Sum256(text); err == nil && hex.EncodeToString(sum[:]) == file.SHA256 {
			return text, nil
		}
	}
	return nil, fmt.Errorf("%w: its copy of %s is not what was signed", ErrTampered, file.Path)
}

// SignaturesOf returns the signatures that have a report with a SHA-256. It is plumbing.
func (db *DB) SignaturesOf(ctx context.Context, sha256 string) ([]Act, error) {
	acts, err := collect(ctx, db.read, (*Act).columns, `SELECT `+actColumns+` FROM act
		WHERE EXISTS (SELECT 1 FROM json_each(detail, '$.reports') WHERE value ->> 'sha256' = ?) ORDER BY id`, sha256)
	return acts, db.explain(ctx, err)
}

// packAll uses gzip, which whoever is left with only the database in twenty years can still open.
func packAll(reports [][]byte) (packed [][]byte, err error) {
	for _, report := range reports {
		var buffer bytes.Buffer
		w := gzip.NewWriter(&buffer)
		if _, err := w.Write(report); err != nil {
			return nil, err
		}
		if err := w.Close(); err != nil {
			return nil, err
		}
		packed = append(packed, buffer.Bytes())
	}
	return packed, nil
}

func unpackReport(packed []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}
