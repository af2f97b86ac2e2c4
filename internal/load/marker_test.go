package load_test

import (
	"crypto/md5"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

func marker(name, content string) string {
	return fmt.Sprintf("%-60s|%-16d|20260316|153000|%-12d|%-64X|%64s\n", name, len(content), 2, md5.Sum([]byte(content)), "")
}

func TestMarkers(t *testing.T) {
	const name, flag = "jjgh12345.txt", "jjgh12345.flg"
	rows, other, longer := jjgh("12345", monday, 1, 2), jjgh("12345", monday, 1, 3), jjgh("12345", monday, 1, 2, 3)
	archive := tree{name: rows}.zipped()
	for title, c := range map[string]struct {
		files tree
		want  string
	}{
		"agrees":           {tree{name: rows, flag: marker(name, rows)}, name + " loaded 2026-03-16"},
		"is empty":         {tree{name: rows, flag: ""}, name + " loaded 2026-03-16"},
		"has another size": {tree{name: rows, flag: marker(name, longer)}, fmt.Sprintf("%s refused 2026-03-16: %d bytes, but its marker %s says %d", name, len(rows), flag, len(longer))},
		"has another MD5":  {tree{name: rows, "JJGH12345.FLG": marker(name, other)}, name + " refused 2026-03-16: MD5"},
		"has no bars":      {tree{name: rows, flag: strings.ReplaceAll(marker(name, other), "|", "")}, name + " refused 2026-03-16: MD5"},
		"is damaged":       {tree{name: rows, flag: "|||"}, name + " refused 2026-03-16: gives no name and size"},
		"keeps .txt":       {tree{name: rows, name + ".flg": marker(name, other)}, name + " refused 2026-03-16: MD5"},
		"is elsewhere":     {tree{name: rows, "old/" + flag: marker(name, other)}, name + " loaded 2026-03-16"},
		"is the zip's":     {tree{name: rows, flag: marker("jjgh12345.zip", archive)}, name + " loaded 2026-03-16"},
		"faults a zip":     {tree{"jjgh12345.zip": archive, flag: marker("jjgh12345.zip", rows)}, "jjgh12345.zip refused: its marker"},
		"is in a zip":      {tree{"a.zip": tree{name: rows, flag: marker(name, other)}.zipped()}, "a.zip!" + name + " refused 2026-03-16: MD5"},
		"agrees in a zip":  {tree{"a.zip": tree{name: rows, flag: marker(name, rows)}.zipped()}, "a.zip!" + name + " loaded 2026-03-16"},
		"predates gzip":    {tree{name + ".gz": gzipped(rows), flag: marker(name, rows)}, name + ".gz loaded 2026-03-16"},
		"faults a gzip":    {tree{name + ".gz": gzipped(rows), flag: marker(name, other)}, name + ".gz refused 2026-03-16: MD5"},
		"faults a capture": {tree{"a.log": fills(monday, 1), "a.flg": marker("a.log", "")}, "a.log refused 2026-03-16: its marker"},
		"is a stranger's":  {tree{"cpxx.txt": "hello", "cpxx.flg": marker("cpxx.txt", "")}, "cpxx.txt ignored"},
	} {
		t.Run(title, func(t *testing.T) { newOffice(t).load(c.files, c.want) })
	}
	t.Run("is beside a named file", func(t *testing.T) {
		folder := tree{name: rows, flag: marker(name, other)}.write(t, t.TempDir())
		newOffice(t).loadPaths([]string{filepath.Join(folder, name)}, name+" refused 2026-03-16: MD5")
	})
}
