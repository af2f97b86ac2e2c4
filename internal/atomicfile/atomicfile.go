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
	"syscall"

	"github.com/gofrs/flock"
)

// Private is the mode of a file that may hold clients' accounts.
const Private fs.FileMode = 0o600

// Write replaces the file at path with what fill writes, through a buffer. Only its owner can read it.
func Write(path string, fill func(io.Writer) error) error { return WriteMode(path, Private, fill) }

// WriteMode is Write for a file with other permissions.
func WriteMode(path string, mode fs.FileMode, fill func(io.Writer) error) error {
	f, err := Create(path, mode)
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
	path string
	lock *flock.Flock // tells a file that is being written from one whose writer was killed
}

const suffix = ".tmp"

// Create starts a file, and removes what killed writers left of the same one. Defer its Discard.
func Create(path string, mode fs.FileMode) (*File, error) {
	dir, prefix := filepath.Dir(path), "."+filepath.Base(path)+"."
	sweep(dir, prefix)
	temporary, err := os.CreateTemp(dir, prefix+"*"+suffix)
	if err != nil {
		return nil, failure(path, err)
	}
	f := &File{temporary, path, flock.New(temporary.Name())}
	_, _ = f.lock.TryLock() // where there are no locks, sweep gets none either
	if mode != Private {
		if err := f.Chmod(mode); err != nil {
			f.Discard()
			return nil, failure(path, err)
		}
	}
	return f, nil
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
	if err := os.Rename(f.Name(), f.path); err != nil {
		return failure(f.path, errors.Unwrap(err))
	}
	return failure(f.path, syncFolder(filepath.Dir(f.path)))
}

// Discard removes a file that was not committed.
func (f *File) Discard() {
	f.Close()
	os.Remove(f.Name())
	f.lock.Unlock()
}

// sweep is only tidiness, so it reports no failure.
func sweep(dir, prefix string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, prefix) || !strings.HasSuffix(name, suffix) || !entry.Type().IsRegular() {
			continue
		}
		lock := flock.New(filepath.Join(dir, name), flock.SetFlag(os.O_RDWR))
		if abandoned, _ := lock.TryLock(); abandoned {
			os.Remove(lock.Path())
			lock.Unlock()
		}
	}
}

func syncFolder(dir string) error {
	folder, err := os.Open(dir)
	if err != nil {
		return err
	}
	defer folder.Close()
	err = folder.Sync()
	if errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		return nil // some network file systems cannot sync a folder
	}
	return err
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
