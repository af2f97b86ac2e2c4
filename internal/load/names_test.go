package load_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"panhou/internal/load"
)

func TestAFileIsKnownHoweverItIsNamedOrPacked(t *testing.T) {
	rows := jjgh("12345", monday, 1, 2)
	for shown, files := range map[string]tree{
		"JJGH12345.TXT":                      {"JJGH12345.TXT": rows},
		"a/b/jjgh12345.txt":                  {"a/b/jjgh12345.txt": rows},
		"jjgh12345(1).txt":                   {"jjgh12345(1).txt": rows},
		"jjgh12345 - 副本.txt":                 {"jjgh12345 - 副本.txt": rows},
		"jjgh12345.txt.GZ":                   {"jjgh12345.txt.GZ": gzipped(rows)},
		"jjgh12345.txt":                      {"jjgh12345.txt": gzipped(rows)},
		"day.ZIP!in/jjgh12345.txt":           {"day.ZIP": tree{`in\jjgh12345.txt`: rows, "in/": "", "__MACOSX/._jjgh12345.txt": "x"}.zipped()},
		"day.zip!東/jjgh12345.txt":            {"day.zip": tree{"\x96\x7c/jjgh12345.txt": rows}.zipped()},
		"day.zip!../jjgh12345.txt":           {"day.zip": tree{"../jjgh12345.txt": rows}.zipped()},
		"过户/jjgh12345.txt":                   {"\xb9\xfd\xbb\xa7/jjgh12345.txt": rows},
		"day.zip!unit.zip!jjgh12345.txt.gz":  {"day.zip": tree{"unit.zip": tree{"jjgh12345.txt.gz": gzipped(rows)}.zipped()}.zipped()},
		"jjgh12345.zip.gz!jjgh12345 (2).txt": {"jjgh12345.zip.gz": gzipped(tree{"jjgh12345 (2).txt": rows}.zipped())},
	} {
		t.Run(shown, func(t *testing.T) {
			o := newOffice(t)
			if f := o.load(files, shown+" loaded 2026-03-16")[0]; f.Kind != "jjgh" || f.Rows != 2 {
				t.Errorf("kind %q with %d rows", f.Kind, f.Rows)
			}
			o.load(tree{"jjgh12345.txt": rows}, "jjgh12345.txt unchanged 2026-03-16")
			o.counts(monday, 2)
		})
	}
}

func TestACaptureIsKnownByItsContent(t *testing.T) {
	preamble := strings.Repeat("the gateway is starting\n", 30_000)
	newOffice(t).load(tree{"notes.doc": fills(monday, 1), "slow.log": preamble + fills(monday, 2), "quiet.log": preamble},
		"notes.doc loaded 2026-03-16", "quiet.log ignored", "slow.log loaded 2026-03-16")
}

func TestATransferFileThatHoldsSomethingElseIsRefused(t *testing.T) {
	newOffice(t).load(tree{"bgh12345.dbf": fills(monday, 1)}, "bgh12345.dbf refused: DBF")
}

func TestLeftoversAndOurOwnFilesArePassedOver(t *testing.T) {
	o, capture := newOffice(t), fills(monday, 1)
	files := tree{"readme.txt": "hello", "empty.zip": tree{}.zipped()}
	for _, name := range []string{"a.tmp", "a.log.PART", "~$a.xlsx", ".a", ".git/a.log", "panhou-2026-03-16.csv", "panhou.toml", "out/a.log", "a.prom"} {
		files[name] = capture
	}
	folder := files.write(t, filepath.Dir(o.db.Path()))
	tree{"office.db.v1.bak": capture}.write(t, folder)
	must(t, os.Link(o.db.Path(), filepath.Join(folder, "hard")))
	must(t, os.Symlink(o.db.Path()+"-wal", filepath.Join(folder, "soft")))
	o.options.Skip = []string{filepath.Join(folder, "out"), filepath.Join(folder, "a.prom")}
	o.loadPaths([]string{folder, o.db.Path(), filepath.Join(folder, "a.tmp")}, "empty.zip ignored", "readme.txt ignored")
}

func TestAnUnknownFileIsRefusedOnlyWhenNamed(t *testing.T) {
	o := newOffice(t)
	folder := tree{"readme.txt": "hello", "jjgh12345.txt": jjgh("12345", monday, 1)}.write(t, t.TempDir())
	o.loadPaths([]string{folder}, "jjgh12345.txt loaded 2026-03-16", "readme.txt ignored")
	o.loadPaths([]string{folder, filepath.Join(folder, "readme.txt")}, "jjgh12345.txt unchanged 2026-03-16", "readme.txt refused: --kind")
	o.has(monday, "jjgh12345.txt loaded")
}

func TestKindOverrulesANamedFileAndOnlyFillsInForOthers(t *testing.T) {
	o := newOffice(t)
	o.options.Kind = "JJGH"
	named := tree{"zrtbd0316.txt": jjgh("12345", monday, 1)}.write(t, t.TempDir())
	o.loadPaths([]string{filepath.Join(named, "zrtbd0316.txt")}, "zrtbd0316.txt loaded 2026-03-16")
	files := o.load(tree{"resent": jjgh("12345", monday, 2), "a.log": fills(monday, 1)}, "a.log loaded 2026-03-16", "resent replaced 2026-03-16")
	if files[0].Kind != "log" || files[1].Kind != "jjgh" {
		t.Errorf("kinds = %s, %s", files[0].Kind, files[1].Kind)
	}
}

func TestNamesakesFromSeveralFoldersGoByTheirPaths(t *testing.T) {
	t.Chdir(tree{"16/a.log": fills(monday, 1), "17/a.log": fills(tuesday, 1)}.write(t, t.TempDir()))
	newOffice(t).loadPaths([]string{"17", "16", "./16/a.log"}, "16/a.log loaded 2026-03-16", "17/a.log loaded 2026-03-17")
}

func TestAPathMayLeadOutOfALinkedFolder(t *testing.T) {
	top := tree{"real/in/a.log": fills(monday, 1), "real/work/.keep": ""}.write(t, t.TempDir())
	must(t, os.Symlink("real/work", filepath.Join(top, "work")))
	t.Chdir(filepath.Join(top, "work"))
	o := newOffice(t)
	o.loadPaths([]string{"../in"}, "a.log loaded 2026-03-16")
	files, err := o.db.Files(t.Context(), monday)
	if must(t, err); !strings.HasSuffix(files[0].Path, "real/in/a.log") {
		t.Errorf("path = %s", files[0].Path)
	}
}

func TestPipesAndLinksDoNotHang(t *testing.T) {
	top := tree{"in/a.log": fills(monday, 1), "elsewhere/b.log": fills(monday, 2), "beside/c.log": fills(tuesday, 1)}.write(t, t.TempDir())
	in := filepath.Join(top, "in")
	for link, target := range map[string]string{"self": ".", "up": "..", "loop": "loop", "linked": "../elsewhere", "bgh12345.dbf": "gone"} {
		must(t, os.Symlink(target, filepath.Join(in, link)))
	}
	must(t, syscall.Mkfifo(filepath.Join(in, "pipe"), 0o600))
	o := newOffice(t)
	o.loadPaths([]string{in}, "a.log loaded 2026-03-16", "bgh12345.dbf refused 2026-03-16: no such file",
		"linked/b.log loaded 2026-03-16", "loop ignored", "pipe ignored")
	o.loadPaths([]string{filepath.Join(in, "pipe")}, "pipe refused: not a regular file")
}

func TestAPathThatDoesNotExistFailsTheJob(t *testing.T) {
	o := newOffice(t)
	folder := tree{"a.log": fills(monday, 1)}.write(t, t.TempDir())
	if _, err := load.Paths(t.Context(), o.db, []string{folder, folder + "/typo"}, o.options); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("error = %v", err)
	}
	o.has(monday)
}

func TestASnapshotShowsGrowthOfInputsAlone(t *testing.T) {
	folder := tree{"a.log": "1"}.write(t, t.TempDir())
	after := func(files tree) string {
		snapshot, err := load.Snapshot([]string{files.write(t, folder)}, load.Options{})
		must(t, err)
		return snapshot
	}
	if first := after(nil); after(tree{"b.part": "1"}) != first || after(tree{"a.log": "12"}) == first {
		t.Errorf("from %q to %q", first, after(nil))
	}
}
