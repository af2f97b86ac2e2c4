package load

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
)

// A packing is a way in which one file holds others.
type packing int

const (
	notPacked packing = iota
	gzipPacking
	zipPacking
	tarPacking
	unreadPacking
)

// packingSize is how much of a file packingOf needs.
const packingSize = 512

var errUnreadArchive = errors.New("it is an archive of a kind that is not read, and may hold anything: " +
	"unpack it and unload this, or if it never holds trades, add its name to ignore in the settings")

// unreadMarks start the files of 7-Zip, RAR, xz, Zstandard, LZ4, lzip, compress and Windows' cabinets.
var unreadMarks = []string{"7z\xbc\xaf\x27\x1c", "Rar!\x1a\x07", "\xfd7zXZ\x00", "\x28\xb5\x2f\xfd", "\x04\x22\x4d\x18", "LZIP\x01", "\x1f\x9d", "MSCF\x00"}

var (
	bzip2Mark = regexp.MustCompile(`^BZh[1-9]1AY&SY`)
	// documentPart is the first member of a zip that is a document or a program.
	documentPart = regexp.MustCompile(`^(?:\[Content_Types\]\.xml|mimetype|OFD\.xml|(?:_rels|docProps|xl|word|ppt|customXml|META-INF)/)`)
)

// hasArchiveName reports whether a name is that of an archive that can be opened.
func hasArchiveName(name string) bool { return hasExtension(name, ".zip", ".gz", ".tar", ".tgz") }

// packingOf goes by a file's first bytes, and else by its name, so that a damaged archive is still taken for one.
func packingOf(name string, head []byte) packing {
	const zipNameAt, tarMarkAt = 30, 257
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch isZip := starts("PK\x03\x04") && len(head) > zipNameAt; {
	case starts("\x1f\x8b\x08"):
		return gzipPacking
	case isZip && (documentPart.Match(head[zipNameAt:]) || hasExtension(name, ".xlsx", ".xlsm")):
		return notPacked
	case isZip:
		return zipPacking
	case len(head) > tarMarkAt && bytes.HasPrefix(head[tarMarkAt:], []byte("ustar")):
		return tarPacking
	case slices.ContainsFunc(unreadMarks, starts), bzip2Mark.Match(head):
		return unreadPacking
	case hasExtension(name, ".gz", ".tgz"):
		return gzipPacking
	case hasExtension(name, ".zip"):
		return zipPacking
	case hasExtension(name, ".tar"):
		return tarPacking
	case hasExtension(name, ".7z", ".rar", ".xz", ".txz", ".lzma", ".bz2", ".tbz2", ".zst", ".lz4"):
		return unreadPacking
	}
	return notPacked
}
