//go:build unix

package system

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
)

// Absolute is not filepath.Abs, which takes ".." from the shell's name for a folder that was entered through a link.
func Absolute(path string) string {
	if here, err := syscall.Getwd(); err == nil && !filepath.IsAbs(path) {
		return filepath.Join(here, path)
	}
	return filepath.Clean(path)
}

// Open opens a file for reading, and hinders no program that writes, moves or removes it meanwhile.
func Open(path string) (*os.File, error) { return os.Open(path) }

// Rename moves a file, in place of any that has the new name.
func Rename(from, to string) error { return os.Rename(from, to) }

// Movable returns ErrHeld for a file that cannot now be moved or replaced, so that a caller can change several or none.
// Here every file can.
func Movable(path string) error { return nil }

// SyncFolder puts a folder's names on the disk.
func SyncFolder(dir string) error {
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

// Claim keeps RemoveUnclaimed from a file, which can still be written, moved and removed, until release is called or
// the process ends.
func Claim(path string) (release func()) {
	lock := flock.New(path, flock.SetFlag(os.O_RDWR))
	_ = lock.Lock() // where there are no locks, RemoveUnclaimed gets none either
	return func() { lock.Unlock() }
}

// RemoveUnclaimed removes a file that a killed process left. That is only tidiness, so it reports no failure.
func RemoveUnclaimed(path string) {
	lock := flock.New(path, flock.SetFlag(os.O_RDWR))
	if abandoned, _ := lock.TryLock(); abandoned {
		os.Remove(path)
		lock.Unlock()
	}
}

func tryTurn(dir string) (done func(), wait bool) {
	lock := flock.New(filepath.Clean(dir), flock.SetFlag(os.O_RDONLY))
	got, err := lock.TryLock()
	return func() { lock.Unlock() }, !got && err == nil
}
