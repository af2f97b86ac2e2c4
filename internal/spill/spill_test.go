package spill

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestEntriesOfOneHashComeBackTogetherInOrderOfHash(t *testing.T) {
	const hashes = 40000
	dir := t.TempDir()
	s := New(dir, 2*hashes)
	defer s.Close()
	hashOf := func(n int) uint64 { return uint64(n) * (1 << 63 / hashes * 2) }
	entry := func(n int) string { return fmt.Sprint(n, strings.Repeat(".", n%97)) }
	first, second := s.NewWriter(), s.NewWriter()
	for n := range hashes {
		first.Add(hashOf(n), []byte("a"), entry(n))
		second.Add(hashOf(hashes-1-n), []byte("b"), entry(hashes-1-n))
	}
	if left, _ := os.ReadDir(dir); len(left) > 0 || first.written == 0 {
		t.Fatalf("%d bytes went to disk, and %d files show there", first.written, len(left))
	}
	var r Reader
	n := 0
	for part := range s.Parts() {
		groups, err := r.Groups(s, part)
		if err != nil {
			t.Fatal(err)
		}
		for hash, got := range groups {
			if slices.Sort(got); hash != hashOf(n) || !slices.Equal(got, []string{"a" + entry(n), "b" + entry(n)}) {
				t.Fatalf("group %d is %x %q", n, hash, got)
			}
			n++
		}
	}
	if n != hashes {
		t.Errorf("%d groups came back of %d", n, hashes)
	}
}

func TestAFailedWriteIsReportedByTheRead(t *testing.T) {
	s := New(filepath.Join(t.TempDir(), "absent"), 1)
	w := s.NewWriter()
	for range 2 {
		w.Add(1, nil, strings.Repeat("x", writeSize))
	}
	if _, err := new(Reader).Groups(s, 0); err == nil {
		t.Error("entries were lost in silence")
	}
}
