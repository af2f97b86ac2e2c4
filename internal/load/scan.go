package load

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash/crc32"
	"io"
	"regexp"
	"sync"

	"panhou/internal/charset"
	"panhou/internal/layout"
)

// A digest is what one pass over an input gives.
type digest struct {
	sha256   string
	crc      uint32           // for telling cheaply that a later pass met the same bytes
	prefixes map[int64]string // the SHA-256 of its first bytes, by their number
}

// scan hashes an input and its prefixes of some sizes, which are in rising order, and learns its size.
func (in *Input) scan(ctx context.Context, prefixSizes []int64) error {
	prefixes := map[int64]string{}
	sha, crc, size := sha256.New(), crc32.NewIEEE(), int64(0)
	err := in.pass(ctx, func(r io.Reader) error {
		both, buffer := io.MultiWriter(sha, crc), make([]byte, 64<<10)
		for _, end := range prefixSizes {
			n, err := io.CopyBuffer(both, io.LimitReader(r, end-size), buffer)
			if size += n; err != nil || size < end {
				return err
			}
			prefixes[size] = hex.EncodeToString(sha.Sum(nil))
		}
		n, err := io.CopyBuffer(both, r, buffer)
		size += n
		return err
	})
	if err = in.explain(ctx, err); err != nil {
		return err
	}
	in.size, in.digest = size, digest{hex.EncodeToString(sha.Sum(nil)), crc.Sum32(), prefixes}
	return nil
}

// scanAside is scan on another core, for an input that will be read whatever its hash. Call awaitScan before its digest is used.
func (in *Input) scanAside(ctx context.Context, prefixSizes []int64) {
	aside := *in
	in.scanning = sync.OnceValues(func() (digest, error) {
		err := aside.scan(ctx, prefixSizes)
		return aside.digest, err
	})
	go in.scanning()
}

func (in *Input) awaitScan() (err error) {
	if in.scanning != nil {
		in.digest, err = in.scanning()
		in.scanning = nil
	}
	return err
}

func (in *Input) checksum() uint32 {
	if in.scanning == nil {
		return in.crc
	}
	scanned, _ := in.scanning() // awaitScan reports a failure
	return scanned.crc
}

// scanAnyhow hashes what it can of an input that is not read: its bytes, or else the file on disk that has them.
func (in *Input) scanAnyhow(ctx context.Context) {
	if in.info == nil || !in.info.Mode().IsRegular() || in.scan(ctx, nil) == nil {
		return
	}
	if outer := (&Input{source: *onDisk(in.given, in.name, in.info)}); outer.scan(ctx, nil) == nil {
		in.sha256 = outer.sha256
	}
}

// explain gives the result of a pass. A change to the file is the cause of whatever else went wrong.
func (in *Input) explain(ctx context.Context, err error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if in.changed() {
		return errChanged
	}
	return err
}

// Read hands the input to a reader. It fails, even if the reader does not, unless each pass met the same bytes.
func (in *Input) Read(ctx context.Context, encoding *charset.Charset, read func(*layout.Input) error) error {
	if in.sha256 == "" {
		if err := in.scan(ctx, nil); err != nil {
			return err
		}
	}
	return in.read(ctx, encoding, func(int64) {}, read)
}

// read is Read for an input that has been scanned. reached hears how far each pass has come.
func (in *Input) read(ctx context.Context, encoding *charset.Charset, reached func(int64), read func(*layout.Input) error) error {
	var file io.ReadCloser = io.NopCloser(nil)
	var latest *checkedReader
	defer func() { file.Close() }()
	open := func() (io.Reader, error) {
		file.Close()
		next, err := in.open()
		if err != nil {
			return nil, err
		}
		file, latest = next, checked(interruptible{ctx, next}, in.size, in.checksum, errChanged)
		return watched{latest, in.size, reached}, nil
	}
	err := read(&layout.Input{Name: in.base, Size: in.size, Open: open, Encoding: encoding, Unit: in.Unit, Date: in.Date, GivenDate: in.givenDate})
	if err == nil && latest != nil { // a reader may stop at its last record, before the check is made
		_, err = io.Copy(io.Discard, latest)
	}
	if errors.Is(err, errChanged) {
		return cmp.Or(ctx.Err(), errChanged)
	}
	return in.explain(ctx, withoutSecrets(err))
}

// secretTag matches a tag that may hold a password, and the rest of the quoted value that it stands in.
var secretTag = regexp.MustCompile(`(554|925|96|8539)=(?:[^"\\]|\\.)*`)

// withoutSecrets covers for the readers that know no tags, and would quote a log that came under their kind's name.
func withoutSecrets(err error) error {
	if err != nil && secretTag.MatchString(err.Error()) {
		return errors.New(secretTag.ReplaceAllString(err.Error(), "$1=…"))
	}
	return err
}

type watched struct {
	*checkedReader
	size    int64
	reached func(int64)
}

func (w watched) Read(p []byte) (int, error) {
	n, err := w.checkedReader.Read(p)
	w.reached(w.size - max(w.left, 0))
	return n, err
}
