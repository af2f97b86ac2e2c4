package load_test

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"fmt"
	"hash/crc32"
	"runtime"
	"strings"
	"testing"
)

// forged returns a zip of one deflated member, whose header says whatever change makes it say.
func forged(name, content string, change func(*zip.FileHeader)) string {
	var packed, archive bytes.Buffer
	deflater, _ := flate.NewWriter(&packed, flate.BestSpeed)
	deflater.Write([]byte(content))
	deflater.Close()
	header := &zip.FileHeader{Name: name, Method: zip.Deflate, CRC32: crc32.ChecksumIEEE([]byte(content)),
		CompressedSize64: uint64(packed.Len()), UncompressedSize64: uint64(len(content))}
	change(header)
	w := zip.NewWriter(&archive)
	member, _ := w.CreateRaw(header)
	member.Write(packed.Bytes())
	w.Close()
	return archive.String()
}

func TestADamagedArchiveIsRefused(t *testing.T) {
	const name = "jjgh12345.txt"
	rows := jjgh("12345", monday, 1, 2)
	archive, packed := tree{name: rows}.zipped(), gzipped(rows)
	for title, c := range map[string]struct{ name, content, want string }{
		"a zip cut short":    {"a.zip", archive[:len(archive)-30], " refused: cut short"},
		"a gzip cut short":   {name + ".gz", packed[:len(packed)-4], " refused: cut short"},
		"an empty gzip":      {name + ".gz", "", " refused: not a gzip"},
		"a gzip's checksum":  {name + ".gz", packed[:len(packed)-8] + "\x00\x00\x00\x00" + packed[len(packed)-4:], " refused: damaged"},
		"a zip's checksum":   {"a.zip", forged(name, rows, func(h *zip.FileHeader) { h.CRC32++ }), "!" + name + " refused: damaged"},
		"a size too small":   {"a.zip", forged(name, rows, func(h *zip.FileHeader) { h.UncompressedSize64 /= 2 }), "!" + name + " refused: damaged"},
		"a size too large":   {"a.zip", forged(name, rows, func(h *zip.FileHeader) { h.UncompressedSize64 *= 2 }), "!" + name + " refused: damaged"},
		"a password":         {"a.zip", forged("a.log", rows, func(h *zip.FileHeader) { h.Flags |= 1 }), "!a.log refused: encrypted"},
		"an unknown packing": {"a.zip", forged(name, rows, func(h *zip.FileHeader) { h.Method = 14 }), "!" + name + " refused: number 14"},
	} {
		t.Run(title, func(t *testing.T) {
			o := newOffice(t)
			o.load(tree{c.name: c.content}, c.name+c.want)
			o.counts(monday, 0)
		})
	}
}

func manyMembers(n int) string {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for i := range n {
		w.CreateRaw(&zip.FileHeader{Name: fmt.Sprintf("%d.tmp", i)})
	}
	w.Close()
	return archive.String()
}

func TestAnArchivePastALimitIsRefusedWhole(t *testing.T) {
	const name, mebibyte = "jjgh12345.txt", 1 << 20
	sound := fills(monday, 1)
	claims := func(size uint64) func(*zip.FileHeader) {
		return func(h *zip.FileHeader) { h.UncompressedSize64 = size }
	}
	nest := func(content string) string { return tree{"a.zip": content, "a.log": sound}.zipped() }
	spaces := gzipped(strings.Repeat(" ", mebibyte)) // gzips may be joined
	for title, c := range map[string]struct{ name, content, want string }{
		"members":              {"a.zip", manyMembers(10_001), "more than 10000 members"},
		"members, by far":      {"a.zip", manyMembers(200_000), "more than 10000 members"},
		"members, when nested": {"a.zip", tree{"a.zip": manyMembers(6000), "b.zip": manyMembers(6000)}.zipped(), "more than 10000 members"},
		"nesting":              {"a.zip", nest(nest(nest(tree{}.zipped()))), "nested more than 3 deep"},
		"nesting of gzips":     {"a.log.gz", gzipped(gzipped(gzipped(gzipped(sound)))), "nested more than 3 deep"},
		"a claimed size":       {"a.zip", nest(forged(name, "", claims(513*mebibyte))), "expands to more than 512 MiB"},
		"a size that wraps":    {"a.zip", forged(name, "", claims(1<<64-1)), "expands to more than 512 MiB"},
		"an inner zip":         {"a.zip", forged("a.zip", "PK\x03\x04"+strings.Repeat(" ", 1<<16), claims(65*mebibyte)), "larger than 64 MiB"},
		"a gzip's size":        {name + ".gz", strings.Repeat(spaces, 513), "expands to more than 512 MiB"},
		"gzips together":       {"a.zip", tree{"a.gz": strings.Repeat(spaces, 300), "b.gz": strings.Repeat(spaces, 300)}.zipped(), "expands to more than 512 MiB"},
	} {
		t.Run(title, func(t *testing.T) {
			o := newOffice(t)
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			o.load(tree{c.name: c.content}, c.name+" refused: "+c.want)
			if runtime.ReadMemStats(&after); after.TotalAlloc-before.TotalAlloc > 200*mebibyte {
				t.Errorf("it took %d MiB", (after.TotalAlloc-before.TotalAlloc)/mebibyte)
			}
			o.counts(monday, 0)
		})
	}
}

func TestAnArchiveAtTheLimitOfMembersIsRead(t *testing.T) {
	newOffice(t).load(tree{"a.zip": manyMembers(10_000)}, "a.zip ignored")
}
