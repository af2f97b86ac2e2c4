package report

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"panhou/internal/atomicfile"
	"panhou/internal/calendar"
	"panhou/internal/system"
)

// earlierFolder holds, under the folder of reports, the bytes of each one that a later one has taken the name of.
const earlierFolder = "earlier"

// keepEarlier copies the file that next is about to replace, unless its bytes will be there anyway. The copy's name has
// the time at which the file was written and the start of its SHA-256: panhou-2026-03-16-20260316T183005-9f86d081884c.csv.
func keepEarlier(next Written) error {
	info, err := os.Stat(next.Path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
		return nil
	} else if err != nil {
		return err
	}
	sum, unread := hashFile(next.Path)
	if sum == next.SHA256 {
		return nil
	}
	dir, extension := filepath.Join(filepath.Dir(next.Path), earlierFolder), filepath.Ext(next.Path)
	if err := makeFolder(dir); err != nil {
		return err
	}
	stem := strings.TrimSuffix(info.Name(), extension)
	start := filepath.Join(dir, stem+info.ModTime().In(calendar.Zone).Format("-20060102T150405"))
	if errors.Is(unread, fs.ErrPermission) { // another account's, which can be moved though not read
		return system.Rename(next.Path, start+info.ModTime().Format(".000000000")+extension)
	} else if unread != nil {
		return unread
	}
	end := "-" + sum[:12] + extension
	if isKept(dir, stem, end, sum) {
		return nil
	}
	if _, err := os.Lstat(start + end); err == nil { // a copy that someone has since edited
		start += "-" + sum[12:24]
	}
	return copyFile(start+end, next.Path)
}

func isKept(dir, stem, end, sum string) bool {
	entries, _ := os.ReadDir(dir) // at worst there is a second copy
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, stem) && strings.HasSuffix(name, end) {
			if kept, _ := hashFile(filepath.Join(dir, name)); kept == sum {
				return true
			}
		}
	}
	return false
}

func hashFile(path string) (string, error) {
	sum := sha256.New()
	if err := pour(sum, path); err != nil {
		return "", err
	}
	return hex.EncodeToString(sum.Sum(nil)), nil
}

func copyFile(to, from string) error {
	return atomicfile.Write(to, func(w io.Writer) error { return pour(w, from) })
}

func pour(w io.Writer, path string) error {
	file, err := system.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = io.Copy(w, file)
	return err
}
