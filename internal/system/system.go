// Package system holds all that differs between Unix and Windows: who may read a new file, what may be done to one
// that is open, locks, child processes, and the user's name and language.
//
// What it makes may hold clients' accounts, and so is its owner's alone, unless its folder is marked for a group.
package system

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// ErrHeld is the reason why Windows will not open, move or replace a file that Excel or a gateway has open.
var ErrHeld = errors.New("another program holds it open: close it there, and try again")

// Create makes a file that is not there yet, and opens it for reading and writing.
func Create(path string) (*os.File, error) { return create(path, byFolder) }

// CreateTemp is Create under a new name: the pattern, with a number for its "*".
func CreateTemp(dir, pattern string) (*os.File, error) { return createTemp(dir, pattern, byFolder) }

// CreatePublicTemp is CreateTemp for a file that holds nothing of a client's, and that every account may read.
func CreatePublicTemp(dir, pattern string) (*os.File, error) { return createTemp(dir, pattern, public) }

// Scratch makes a file in dir that is gone once it is closed, however the program ends.
func Scratch(dir string) (*os.File, error) { return createTemp(dir, ".panhou-*.tmp", scratch) }

// MkdirTemp makes a new folder among the system's temporary files.
func MkdirTemp() (string, error) {
	for {
		dir := filepath.Join(os.TempDir(), numbered("panhou-*"))
		if err := Mkdir(dir); err == nil {
			return dir, nil
		} else if !errors.Is(err, fs.ErrExist) {
			return "", err
		}
	}
}

// RemoveAll removes a folder from MkdirTemp, with all that is in it. [os.RemoveAll] needs a call that Wine
// lacks.
func RemoveAll(dir string) (err error) {
	entries, _ := os.ReadDir(dir) // what is wrong shows when it is removed
	for _, entry := range entries {
		if path := filepath.Join(dir, entry.Name()); entry.IsDir() {
			err = errors.Join(err, RemoveAll(path))
		} else {
			err = errors.Join(err, os.Remove(path))
		}
	}
	if failure := os.Remove(dir); err == nil && !errors.Is(failure, fs.ErrNotExist) {
		return failure
	}
	return err
}

// A use says who may read a new file, and how long it lasts.
type use int

const (
	byFolder use = iota
	public
	scratch
)

func createTemp(dir, pattern string, u use) (*os.File, error) {
	if dir == "" {
		dir = os.TempDir()
	}
	for {
		if file, err := create(filepath.Join(dir, numbered(pattern)), u); !errors.Is(err, fs.ErrExist) {
			return file, err
		}
	}
}

// numbered puts a random number in place of a pattern's last "*".
func numbered(pattern string) string {
	star := strings.LastIndexByte(pattern, '*')
	return pattern[:star] + strconv.FormatUint(uint64(rand.Uint32()), 10) + pattern[star+1:]
}

// MkdirAll makes a folder, and those above it, where they are missing.
func MkdirAll(dir string) error {
	dir = filepath.Clean(dir)
	if isFolder(dir) {
		return nil
	}
	if parent := filepath.Dir(dir); parent != dir {
		if err := MkdirAll(parent); err != nil {
			return err
		}
	}
	if err := Mkdir(dir); err != nil && !isFolder(dir) { // another process may have made it meanwhile
		return err
	}
	return nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
