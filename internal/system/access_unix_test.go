//go:build unix

package system

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func wantMode(t *testing.T, path string, want fs.FileMode) {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	if got := info.Mode().Perm(); got != want {
		t.Errorf("%s has mode %o, want %o", filepath.Base(path), got, want)
	}
}

func TestOnlyAFolderMarkedForAGroupLetsTheGroupIn(t *testing.T) {
	for _, c := range []struct {
		name         string
		mark         fs.FileMode
		umask        int
		folder, file fs.FileMode
	}{
		{"unmarked", 0, 0, 0o700, 0o600},
		{"umask 077", fs.ModeSetgid, 0o077, 0o700, 0o600},
		{"umask 022", fs.ModeSetgid, 0o022, 0o750, 0o640},
		{"umask 000", fs.ModeSetgid, 0, 0o770, 0o660},
	} {
		t.Run(c.name, func(t *testing.T) {
			site := t.TempDir()
			must(t, os.Chmod(site, 0o777|c.mark))
			defer syscall.Umask(syscall.Umask(c.umask))
			dir := filepath.Join(site, "out", "earlier")
			must(t, MkdirAll(dir))
			file, err := CreateTemp(dir, "report.*")
			must(t, err)
			defer file.Close()
			wantMode(t, filepath.Dir(dir), c.folder)
			wantMode(t, dir, c.folder)
			wantMode(t, file.Name(), c.file)
		})
	}
}

func TestALocksFileIsAsOpenAsWhatItGuardsButNeverToOthers(t *testing.T) {
	db := put(t, "panhou.db", "")
	must(t, os.Chmod(db, 0o666))
	defer syscall.Umask(syscall.Umask(0o077))
	lock, err := TryLock(db+".lock", db)
	must(t, err)
	defer lock.Unlock()
	wantMode(t, db+".lock", 0o660)
}
