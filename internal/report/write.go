package report

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"path/filepath"

	"panhou/internal/atomicfile"
	"panhou/internal/system"
	"panhou/store"
)

// A Written is one file of a report, in its place.
type Written struct {
	Path   string
	SHA256 string
}

// Write writes the report into a folder, which it makes if need be. No file takes its name until all four are whole,
// and the bytes that had that name are kept in the sub-folder "earlier".
func (r Report) Write(ctx context.Context, db *store.DB, dir string) ([]Written, error) {
	var all drafts
	defer all.discard()
	for i := range forms {
		if err := all.add(dir, r.name(i)); err != nil {
			return nil, err
		}
	}
	if err := r.render(ctx, db, func(i int, write func(io.Writer) error) error { return all[i].fill(write) }); err != nil {
		return nil, err
	}
	return all.commit(ctx, dir, nil)
}

// Place is [Report.Write] for files that have been rendered. Unless it is nil, ready is called once they are whole on
// the disk, and before any takes its name: if it fails, none does.
func Place(ctx context.Context, dir string, files []File, ready func() error) ([]Written, error) {
	var all drafts
	defer all.discard()
	for i, file := range files {
		err := all.add(dir, filepath.Base(file.Name))
		if err == nil {
			err = all[i].fill(func(w io.Writer) error { _, err := w.Write(file.Bytes); return err })
		}
		if err != nil {
			return nil, err
		}
	}
	return all.commit(ctx, dir, ready)
}

// SignedFiles returns the report that a signature froze.
func SignedFiles(ctx context.Context, db *store.DB, signed store.Act) (files []File, err error) {
	for _, file := range signed.Reports {
		bytes, err := db.SignedBytes(ctx, file)
		if err != nil {
			return nil, err
		}
		files = append(files, File{file.Path, bytes})
	}
	return files, nil
}

// A draft is a file under a temporary name.
type draft struct {
	Written
	file *atomicfile.File
}

func (d *draft) fill(write func(io.Writer) error) error {
	sum := sha256.New()
	err := d.file.Fill(func(w io.Writer) error { return write(io.MultiWriter(w, sum)) })
	d.SHA256 = hex.EncodeToString(sum.Sum(nil))
	return err
}

type drafts []*draft

func (all *drafts) add(dir, name string) error {
	if err := makeFolder(dir); err != nil {
		return err
	}
	path := filepath.Join(dir, name)
	file, err := atomicfile.Create(path)
	if err == nil {
		*all = append(*all, &draft{Written{Path: path}, file})
	}
	return err
}

func makeFolder(dir string) error {
	if err := system.MkdirAll(dir); err != nil {
		return fmt.Errorf("cannot make the folder for reports: %w", err)
	}
	return nil
}

func (all *drafts) discard() {
	for _, d := range *all {
		d.file.Discard()
	}
}

func (all *drafts) commit(ctx context.Context, dir string, ready func() error) (written []Written, err error) {
	defer system.TakeTurn(ctx, dir)() // or one writer could replace what another has only just written
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, d := range *all {
		if err := system.Movable(d.Path); err != nil { // before any is replaced, so that the four stay of one report
			return nil, fmt.Errorf("cannot write %s: %w", d.Path, err)
		}
		if err := keepEarlier(d.Written); err != nil {
			return nil, fmt.Errorf("cannot keep the earlier %s: %w", d.Path, err)
		}
	}
	if ready != nil {
		if err := ready(); err != nil {
			return nil, err
		}
	}
	for _, d := range *all {
		if err := d.file.Commit(); err != nil {
			return nil, err
		}
		written = append(written, d.Written)
	}
	return written, nil
}
