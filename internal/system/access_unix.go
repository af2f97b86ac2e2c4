//go:build unix

package system

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/unix"
)

// modeIn returns the most that a new entry of a folder may allow. The umask takes away from it.
func modeIn(dir string, owners fs.FileMode) fs.FileMode {
	if info, err := os.Stat(dir); err == nil && info.Mode()&fs.ModeSetgid != 0 {
		return owners | owners>>3
	}
	return owners
}

func create(path string, u use) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, modeIn(filepath.Dir(path), 0o600))
	if err != nil {
		return nil, err
	}
	switch u {
	case public:
		err = file.Chmod(0o644)
	case scratch:
		err = os.Remove(path)
	}
	if err != nil {
		file.Close()
		os.Remove(path)
		return nil, err
	}
	return file, nil
}

// Mkdir makes a folder that is not there yet. One in a folder that is marked for a group is marked too.
func Mkdir(dir string) error {
	return os.Mkdir(dir, modeIn(filepath.Dir(filepath.Clean(dir)), 0o700))
}

// createBeside makes an empty file, if there is none, with another's mode and not the umask's, as SQLite does its log:
// a colleague's stricter umask must not shut the nightly job out.
func createBeside(path, other string) error {
	info, err := os.Stat(other)
	if err != nil {
		return err
	}
	file, err := Create(path)
	if errors.Is(err, fs.ErrExist) {
		return nil
	} else if err != nil {
		return err
	}
	_ = file.Chmod(0o600 | info.Mode()&0o060) // a share without modes is no reason to stop
	if owner, ok := info.Sys().(*syscall.Stat_t); ok && os.Geteuid() == 0 {
		_ = file.Chown(int(owner.Uid), int(owner.Gid)) // nor must one run under sudo
	}
	return file.Close()
}

// GuardCompanions sees to it that the files that SQLite is about to make beside a database are as closed as it is.
// Here SQLite does that itself.
func GuardCompanions(database string, endings ...string) {}

// CanWrite reports whether this account may change a file, or add one to a folder.
func CanWrite(path string) bool { return unix.Access(path, unix.W_OK) == nil }
