package report

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"panhou/store"
)

// contents returns the texts of the files that match a pattern, in order.
func (o office) contents(pattern ...string) (texts []string) {
	paths, err := filepath.Glob(filepath.Join(pattern...))
	o.must(err)
	for _, path := range paths {
		texts = append(texts, o.read(path))
	}
	slices.Sort(texts)
	return texts
}

func TestEarlierBytesAreKeptOnce(t *testing.T) {
	o, dir := newOffice(t), t.TempDir()
	for _, step := range []struct{ text, kept string }{{"a", ""}, {"a", ""}, {"b", "a"}, {"a", "a b"}, {"c", "a b"}, {"d", "a b c"}} {
		written, err := Place(t.Context(), dir, []File{{"panhou-2026-03-16.csv", []byte(step.text)}}, nil)
		o.must(err)
		usual, kept := o.contents(dir, "*.csv"), o.contents(dir, "earlier", "panhou-2026-03-16*.csv")
		if !slices.Equal(usual, []string{step.text}) || strings.Join(kept, " ") != step.kept {
			t.Errorf("after %q the folder has %q, and keeps %q; want %q", step.text, usual, kept, step.kept)
		}
		if want := fmt.Sprintf("%x", sha256.Sum256([]byte(step.text))); written[0].SHA256 != want {
			t.Errorf("SHA-256 %s, want %s", written[0].SHA256, want)
		}
	}
}

func TestWritersAtOnceLoseNothing(t *testing.T) {
	o, dir := newOffice(t), t.TempDir()
	want := strings.Fields("a b c d e f")
	var writers sync.WaitGroup
	for _, text := range want {
		writers.Go(func() {
			if _, err := Place(t.Context(), dir, []File{{"panhou-2026-03-16.csv", []byte(text)}}, nil); err != nil {
				t.Error(err)
			}
		})
	}
	writers.Wait()
	got := append(o.contents(dir, "*.csv"), o.contents(dir, "earlier", "*.csv")...)
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("the folder holds %q, want %q", got, want)
	}
}

func TestAReportThatCannotBeKeptIsNotReplaced(t *testing.T) {
	o, dir := newOffice(t), t.TempDir()
	o.must(os.WriteFile(filepath.Join(dir, "earlier"), nil, 0o600))
	o.must(os.WriteFile(filepath.Join(dir, "panhou-2026-03-16.csv"), []byte("signed"), 0o600))
	_, err := Report{Date: o.evening(1).Date}.Write(t.Context(), o.db, dir)
	if got := o.contents(dir, "panhou-*"); err == nil || !slices.Equal(got, []string{"signed"}) {
		t.Errorf("error %v, and files %.20q", err, got)
	}
}

func TestAllFormsAreOfOneMoment(t *testing.T) {
	o := newOffice(t)
	o.save(monday, result(), unmatched(1)...)
	o.must(o.db.Snapshot(t.Context(), func(then *store.DB) error {
		o.resolve(idOf(monday, 0), "agreed meanwhile")
		files, err := Report{Date: monday, Heading: Heading{Version: 2, Frozen: true}}.Render(t.Context(), then)
		o.must(err)
		for i, want := range []struct{ extension, text string }{{"html", ">OPEN BREAKS<"}, {"xlsx", "PK"}, {"csv", ",open,"}, {"json", `"verdict": "breaks"`}} {
			if text := string(files[i].Bytes); files[i].Name != "panhou-2026-03-16-v2."+want.extension || !strings.Contains(text, want.text) || strings.Contains(text, "meanwhile") {
				t.Errorf("%s is not of the snapshot:\n%.500s", files[i].Name, text)
			}
		}
		if then.Act(t.Context(), []string{idOf(monday, 0)}, store.Change{Action: store.ActionNoted, Note: "x"}) == nil {
			t.Error("a snapshot was written to")
		}
		return nil
	}))
	if day := o.day(monday); day.Verdict() != store.Clear {
		t.Errorf("after the snapshot the date is %s", day.Verdict())
	}
}
