package load_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"panhou/internal/calendar"
	"panhou/internal/load"
)

func TestUnloadFindsItsFile(t *testing.T) {
	files := tree{
		"16/a.log":   fills(monday, 1),
		"17/a.log":   fills(tuesday, 1),
		"16/Day.zip": tree{"in/jjgh12345.txt": jjgh("12345", monday, 1), "b.log": fills(monday, 2)}.zipped(),
	}
	const a, b, rows = "16/a.log", "16/Day.zip!b.log", "16/Day.zip!in/jjgh12345.txt"
	for _, c := range []struct {
		target string
		date   calendar.Date
		want   string // the names, or part of the error
	}{
		{"a.log", monday, a},
		{"16/a.log", "", a},
		{"./17/../16/a.log", "", a},
		{"JJGH12345.TXT", "", rows},
		{"day.zip!b.log", "", b},
		{"./16/Day.zip!b.log", "", b},
		{"day.zip", "", b + " " + rows},
		{"a.log", "", "2 files are a.log: choose with --date"},
		{"a.log", "2026-03-18", "no loaded or refused file is a.log for 2026-03-18"},
		{".log", "", "no loaded or refused file"},
		{"16", "", "no loaded or refused file"},
	} {
		t.Run(c.target, func(t *testing.T) {
			o := newOffice(t)
			t.Chdir(files.write(t, t.TempDir()))
			_, err := load.Paths(t.Context(), o.db, []string{"."}, o.options)
			must(t, err)
			unloaded, err := load.Unload(t.Context(), o.db, c.target, c.date, "", "")
			if err != nil {
				if !strings.HasPrefix(err.Error(), c.want) {
					t.Errorf("error = %v, want %s", err, c.want)
				}
				o.counts(monday, 3)
				return
			}
			var names []string
			for _, f := range unloaded {
				names = append(names, f.Name)
			}
			if slices.Sort(names); strings.Join(names, " ") != c.want {
				t.Errorf("unloaded %q, want %s", names, c.want)
			}
			o.counts(monday, 3-len(names))
			o.counts(tuesday, 1)
		})
	}
}

func TestAnUnloadedFileStaysOnRecordAndCanComeBack(t *testing.T) {
	o, files := newOffice(t), tree{"a.log": fills(monday, 1)}
	o.load(files, "a.log loaded 2026-03-16")
	_, err := load.Unload(t.Context(), o.db, "1", "", "", "")
	must(t, err)
	o.counts(monday, 0)
	folder := files.write(t, t.TempDir())
	o.loadPaths([]string{folder}, "a.log ignored")
	o.loadPaths([]string{filepath.Join(folder, "a.log")}, "a.log loaded 2026-03-16")
	o.has(monday, "a.log unloaded", "a.log loaded")
}

func TestUnloadSettlesEveryRefusalOfAFile(t *testing.T) {
	o, folder := newOffice(t), t.TempDir()
	for _, content := range []string{cutRows, cutRows + "1"} {
		o.loadPaths([]string{tree{"jjgh12345.txt": content}.write(t, folder)}, "jjgh12345.txt refused 2026-03-16")
	}
	_, err := load.Unload(t.Context(), o.db, filepath.Join(folder, "jjgh12345.txt"), "", "", "")
	must(t, err)
	o.has(monday, "jjgh12345.txt settled", "jjgh12345.txt settled")
}

func TestAPrunedDateKeepsItsFiles(t *testing.T) {
	o := newOffice(t)
	o.load(tree{"a.log": fills(monday, 1)}, "a.log loaded 2026-03-16")
	o.prune("2026-03-16")
	if _, err := load.Unload(t.Context(), o.db, "a.log", "", "", ""); err == nil || !strings.Contains(err.Error(), "pruned") {
		t.Errorf("error = %v", err)
	}
	o.has(monday, "a.log loaded")
}
