package system

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"golang.org/x/sys/windows"
)

// shareAll lets other programs do to an open file what they could on Unix. Package os lets none move or remove it.
const shareAll = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE

// An opening is the arguments of CreateFile.
type opening struct {
	access, share, disposition, flags uint32
	security                          *windows.SecurityAttributes
}

var reading = opening{access: windows.GENERIC_READ, share: shareAll, disposition: windows.OPEN_EXISTING}

func (o opening) open(path string) (*os.File, error) {
	var handle windows.Handle
	name, err := windows.UTF16PtrFromString(path)
	if err == nil {
		handle, err = windows.CreateFile(name, o.access, o.share, o.security, o.disposition, cmp.Or(o.flags, windows.FILE_ATTRIBUTE_NORMAL), 0)
	}
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	return os.NewFile(uintptr(handle), path), nil
}

// patience is how long a held file is waited for. A virus scanner or the indexer lets go sooner, and Excel never.
const patience = 2 * time.Second

// whileHeld repeats an attempt for as long as it fails for one of the reasons, and patience lasts.
func whileHeld(attempt func() error, reasons ...windows.Errno) error {
	for pause, start := time.Millisecond, time.Now(); ; pause = min(2*pause, patience/10) {
		err := attempt()
		if code, _ := errors.AsType[windows.Errno](err); !slices.Contains(reasons, code) || time.Since(start) > patience {
			return err
		}
		time.Sleep(pause)
	}
}

// openWhenFree is open, but waits a little for a file that is held.
func (o opening) openWhenFree(path string) (file *os.File, err error) {
	err = whileHeld(func() error {
		file, err = o.open(path)
		return err
	}, windows.ERROR_SHARING_VIOLATION)
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		err = &fs.PathError{Op: "open", Path: path, Err: ErrHeld}
	}
	return file, err
}

// Absolute returns a path from its drive on. One such as \inbox or D:inbox is relative, yet not to the current folder.
func Absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return filepath.Clean(path)
}

// Open opens a file for reading, and hinders no program that writes, moves or removes it meanwhile.
func Open(path string) (*os.File, error) { return reading.openWhenFree(path) }

// Rename moves a file, in place of any that has the new name.
func Rename(from, to string) error {
	err := whileHeld(func() error { return move(from, to) }, windows.ERROR_SHARING_VIOLATION, windows.ERROR_ACCESS_DENIED)
	if err == nil {
		return nil
	}
	// Windows says "access denied" of a file that is open, as it does of one that is forbidden.
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(Movable(to), ErrHeld) {
		err = ErrHeld
	}
	return &os.LinkError{Op: "rename", Old: from, New: to, Err: err}
}

func move(from, to string) error {
	old, errOld := windows.UTF16PtrFromString(from)
	name, errName := windows.UTF16PtrFromString(to)
	if err := cmp.Or(errOld, errName); err != nil {
		return err
	}
	return windows.MoveFileEx(old, name, windows.MOVEFILE_REPLACE_EXISTING|windows.MOVEFILE_WRITE_THROUGH)
}

// Movable returns ErrHeld for a file that cannot now be moved or replaced, so that a caller can change several or none.
func Movable(path string) error {
	file, err := opening{access: windows.DELETE, disposition: windows.OPEN_EXISTING}.openWhenFree(path)
	if err == nil {
		return file.Close()
	} else if errors.Is(err, ErrHeld) {
		return ErrHeld
	}
	return nil
}

// SyncFolder puts a folder's names on the disk. Here Rename has done that.
func SyncFolder(dir string) error { return nil }

// Claim keeps RemoveUnclaimed from a file, which can still be written, moved and removed, until release is called or
// the process ends. A lock would not do: here it stops its own process from writing.
func Claim(path string) (release func()) {
	file, _ := reading.open(path)
	return func() { file.Close() }
}

// RemoveUnclaimed removes a file that a killed process left. That is only tidiness, so it reports no failure.
func RemoveUnclaimed(path string) {
	alone := opening{access: windows.DELETE, disposition: windows.OPEN_EXISTING, flags: windows.FILE_FLAG_DELETE_ON_CLOSE}
	if file, err := alone.open(path); err == nil {
		file.Close()
	}
}

// tryTurn holds a file of its own, since a folder cannot be locked.
func tryTurn(dir string) (done func(), wait bool) {
	alone := opening{access: windows.DELETE, disposition: windows.OPEN_ALWAYS, flags: windows.FILE_FLAG_DELETE_ON_CLOSE}
	file, err := alone.open(filepath.Join(dir, ".panhou-turn"))
	return func() { file.Close() }, errors.Is(err, windows.ERROR_SHARING_VIOLATION)
}
