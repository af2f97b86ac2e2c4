package acceptance

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"panhou/internal/synth"
)

// A mishap changes a file's name or bytes.
type mishap func(name string, content []byte, random *rand.Rand) (string, []byte)

func renamed(format string) mishap {
	return func(name string, content []byte, _ *rand.Rand) (string, []byte) {
		return strings.ReplaceAll(format, "*", name), content
	}
}

// Writing to memory does not fail.
func inZip(name string, content []byte, _ *rand.Rand) (string, []byte) {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	member, _ := w.Create("mail/" + name)
	member.Write(content)
	w.Close()
	return "attachment.zip", packed.Bytes()
}

func inTar(name string, content []byte, _ *rand.Rand) (string, []byte) {
	var packed bytes.Buffer
	w := tar.NewWriter(&packed)
	w.WriteHeader(&tar.Header{Name: name, Size: int64(len(content))})
	w.Write(content)
	w.Close()
	return "day.tar", packed.Bytes()
}

func inGzip(name string, content []byte, _ *rand.Rand) (string, []byte) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write(content)
	w.Close()
	return name + ".gz", packed.Bytes()
}

func inXZ(name string, content []byte, _ *rand.Rand) (string, []byte) {
	return name + ".xz", append([]byte("\xfd7zXZ\x00"), bytes.ToUpper(content)...)
}

// inUTF16 re-encodes a file from one of its lines on, as PowerShell's >> does.
func inUTF16(name string, content []byte, random *rand.Rand) (string, []byte) {
	at := bytes.LastIndexByte(content[:random.IntN(len(content))], '\n') + 1
	rest, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().Bytes(content[at:])
	return name, slices.Concat(content[:at], rest)
}

func cutShort(name string, content []byte, random *rand.Rand) (string, []byte) {
	return name, content[:cutPoint(content, random)]
}

var mishaps = []mishap{renamed("*.new"), renamed("更正-*"), renamed("*.md5"), renamed("data.bin"), renamed("notes.docx"), renamed("jckz12345.txt"),
	renamed("gh99999.dbf"), inZip, inTar, inGzip, inXZ, inUTF16, cutShort}

// expecting writes settings that expect each of a day's files and feeds, as "panhou init" finds them.
func (e *evening) expecting() (flags []string) {
	e.t.Helper()
	stdout, stderr, status := runBinary(e.t, "init", e.dir, "--date", e.date)
	if status != 0 {
		e.t.Fatal(stderr)
	}
	must(e.t, os.WriteFile(e.beside("site.toml"), []byte(stdout), 0o600))
	return []string{"--date", e.date, "--config", e.beside("site.toml")}
}

// eachTradeFile runs a property for each file that holds trades, on a day with one fault.
func eachTradeFile(t *testing.T, seed uint64, property func(e *evening, path string, flags []string, random *rand.Rand)) {
	o := synth.Options{Seed: seed, Faults: 1, Style: synth.Unzipped}
	start := generate(t, o)
	flags := start.expecting()
	for i, f := range start.Files {
		if f.Role != synth.Optional {
			t.Run(filepath.Base(f.Path), func(t *testing.T) {
				t.Parallel()
				e := generate(t, o)
				property(e, e.Files[i].Path, flags, rand.New(rand.NewPCG(seed, uint64(i))))
			})
		}
	}
}

func TestNoMishapToAFileHidesAFault(t *testing.T) {
	eachSeed(t, 2, func(t *testing.T, seed uint64) {
		eachTradeFile(t, seed, func(e *evening, path string, flags []string, random *rand.Rand) {
			content, err := os.ReadFile(path)
			must(e.t, err)
			must(e.t, os.Remove(path))
			name := filepath.Base(path)
			for range 1 + random.IntN(2) {
				name, content = mishaps[random.IntN(len(mishaps))](name, content, random)
			}
			must(e.t, os.WriteFile(filepath.Join(e.dir, name), content, 0o600))
			if v := e.run(append([]string{"run", e.dir}, flags...)...); v.status == 0 {
				e.t.Errorf("as %s, it hides %+v", name, e.Breaks)
			}
		})
	})
}

// The fault is then all that is in a correction, and the day that it corrects is whole without it.
func TestNoMishapToACorrectionLeavesTheDayClear(t *testing.T) {
	cells := generate(t, synth.Options{Style: synth.Unzipped}).Cells
	eachSeed(t, 2*len(mishaps), func(t *testing.T, seed uint64) {
		random := rand.New(rand.NewPCG(seed, 0))
		e, corrected := generate(t, synth.Options{Style: synth.Unzipped}), generate(t, synth.Options{Style: synth.Unzipped, Alter: 1 + random.IntN(cells)})
		for i, f := range corrected.Files {
			content, err := os.ReadFile(f.Path)
			must(t, err)
			if first, _ := os.ReadFile(e.Files[i].Path); !bytes.Equal(first, content) {
				name, content := mishaps[int(seed)%len(mishaps)](filepath.Base(f.Path), content, random)
				must(t, os.MkdirAll(filepath.Join(e.dir, fmt.Sprint(i)), 0o700))
				must(t, os.WriteFile(filepath.Join(e.dir, fmt.Sprint(i), name), content, 0o600))
			}
		}
		if v := e.run("run", e.dir, "--date", e.date); v.status == 0 {
			t.Errorf("the day is clear, with another %s: %+v", corrected.Altered, v.Files)
		}
	})
}

func TestYesterdaysFileNeverStandsInForTodays(t *testing.T) {
	eachSeed(t, 1, func(t *testing.T, seed uint64) {
		yesterday := generate(t, synth.Options{Seed: seed + 100, Date: generatedDate.AddDays(-1), Style: synth.Unzipped})
		yesterday.process("load", yesterday.dir, "--date", yesterday.date).want(0)
		eachTradeFile(t, seed, func(e *evening, path string, flags []string, _ *rand.Rand) {
			if strings.Contains(path, "ipogh00P") || strings.Contains(path, "zdgh00P") {
				e.t.Skip("it comes only on some days, so init does not expect it")
			}
			must(e.t, os.Remove(path))
			e.db = yesterday.branch(e.t).db
			if v := e.run(append([]string{"run", yesterday.dir, e.dir}, flags...)...); v.status != 4 && len(e.breaks()) <= len(e.Breaks) {
				e.t.Errorf("exit status %d", v.status)
			}
		})
	})
}

func TestADayIsSettledThreeWays(t *testing.T) {
	eachSeed(t, 2, func(t *testing.T, seed uint64) {
		markets := synth.AllMarkets | synth.Depository | synth.Books
		e := generate(t, synth.Options{Seed: seed, Trades: 1000, Markets: markets, Lessons: seed%2 == 0})
		must(t, os.WriteFile(e.beside("site.toml"), []byte(markets.Settings()), 0o600))
		e.check(e.run("run", e.dir, "--config", e.beside("site.toml")))
	})
}
