package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func saying(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

// wantOnly checks that path is alone in its folder.
func wantOnly(t *testing.T, path, text string, mode fs.FileMode) {
	t.Helper()
	entries, _ := os.ReadDir(filepath.Dir(path))
	got, err := os.ReadFile(path)
	if err != nil || string(got) != text || len(entries) != 1 {
		t.Fatalf("got %q, %v among %v; want %q alone", got, err, entries, text)
	}
	if info, _ := entries[0].Info(); info.Mode() != mode {
		t.Errorf("mode = %v, want %v", info.Mode(), mode)
	}
}

func TestWriteReplacesAndIsPrivateUnlessAsked(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report.csv")
	if err := WritePublic(path, saying("old")); err != nil {
		t.Fatal(err)
	}
	wantOnly(t, path, "old", 0o644)
	if err := Write(path, saying("new")); err != nil {
		t.Fatal(err)
	}
	wantOnly(t, path, "new", 0o600)
}

func TestAFailureLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report.csv")
	if err := Write(path, saying("old")); err != nil {
		t.Fatal(err)
	}
	full := errors.New("disk full")
	err := Write(path, func(w io.Writer) error {
		w.Write(make([]byte, 1<<20))
		if hidden, _ := filepath.Glob(filepath.Join(filepath.Dir(path), ".*")); len(hidden) != 1 {
			t.Errorf("hidden files while writing: %v, want one", hidden)
		}
		return full
	})
	if !errors.Is(err, full) {
		t.Errorf("error = %v, want %v", err, full)
	}
	wantOnly(t, path, "old", 0o600)
}

func TestAnErrorNamesThePathThatWasAskedFor(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent", "report.csv")
	err := Write(path, saying("new"))
	if !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), path) || strings.Contains(err.Error(), ".tmp") {
		t.Errorf("error = %v", err)
	}
}

func TestWhatAKilledWriterLeftIsRemovedButNotWhatALiveOneHolds(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "report.csv")
	live, err := Create(path)
	if err != nil {
		t.Fatal(err)
	}
	defer live.Discard()
	if err := errors.Join(os.WriteFile(filepath.Join(dir, ".report.csv.123.tmp"), []byte("half"), 0o600),
		Write(path, saying("first")), live.Fill(saying("second")), live.Commit()); err != nil {
		t.Fatal(err)
	}
	wantOnly(t, path, "second", 0o600)
}
