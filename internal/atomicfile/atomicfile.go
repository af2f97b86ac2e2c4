// Package atomicfile writes a file so that a reader, or a crash, sees the old one or the whole new one and nothing between.
package atomicfile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"panhou/internal/system"
)

// Write replaces the file at path with what fill writes, through a buffer. It is as closed as [system.Create] makes one.
func Write(path string, fill func(io.Writer) error) error {
	return write(path, system.CreateTemp, fill)
}

// WritePublic is Write for a file that every account may read.
func WritePublic(path string, fill func(io.Writer) error) error {
	return write(path, system.CreatePublicTemp, fill)
}

type maker func(dir, pattern string) (*os.File, error)

func write(path string, createTemp maker, fill func(io.Writer) error) error {
	f, err := create(path, createTemp)
	if err != nil {
		return err
	}
	defer f.Discard()
	if err := f.Fill(fill); err != nil {
		return err
	}
	return f.Commit()
}

// A File is open under a temporary name, which starts with a dot, beside the path that Commit gives it.
type File struct {
	*os.File
	path    string
	release func() // of the claim that tells a file that is being written from one whose writer was killed
}

const suffix = ".tmp"

// Create starts a file, and removes what killed writers left of the same one. Defer its Discard.
func Create(path string) (*File, error) { return create(path, system.CreateTemp) }

func create(path string, createTemp maker) (*File, error) {
	dir, prefix := filepath.Dir(path), "."+filepath.Base(path)+"."
	sweep(dir, prefix)
	for {
		temporary, err := createTemp(dir, prefix+"*"+suffix)
		if err != nil {
			return nil, failure(path, err)
		}
		f := &File{temporary, path, system.Claim(temporary.Name())}
		if _, err := os.Lstat(f.Name()); !errors.Is(err, fs.ErrNotExist) {
			return f, nil
		}
		f.Discard() // another writer swept it away before it was claimed
	}
}

// Fill writes what fill does, through a buffer.
func (f *File) Fill(fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(f.File, 64<<10)
	if err := fill(buffer); err != nil {
		return failure(f.path, err)
	}
	return failure(f.path, buffer.Flush())
}

// Commit puts the file on the disk, and then in its place.
func (f *File) Commit() error {
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return failure(f.path, err)
	}
	if err := system.Rename(f.Name(), f.path); err != nil {
		return failure(f.path, errors.Unwrap(err))
	}
	f.release()
	return failure(f.path, system.SyncFolder(filepath.Dir(f.path)))
}

// Discard removes a file that was not committed.
func (f *File) Discard() {
	f.Close()
	os.Remove(f.Name())
	f.release()
}

// sweep is only tidiness, so it reports no failure.
func sweep(dir, prefix string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, prefix) && strings.HasSuffix(name, suffix) && entry.Type().IsRegular() {
			system.RemoveUnclaimed(filepath.Join(dir, name))
		}
	}
}

// failure names the path that was asked for: the temporary one means nothing to a user.
func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok && filepath.Ext(cause.Path) == suffix {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
