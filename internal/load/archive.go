package load

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/klauspost/compress/gzip"
)

// The limits on one archive on disk, with all that is nested in it.
const (
	maxMembers  = 10_000
	maxDepth    = 3
	maxInnerZip = 64 << 20 // together: a zip is read from its end, so one inside another archive is held in memory

	// An archive may expand to maxRatio times its size, but always to the least of these and never past the most.
	maxRatio                    = 100
	leastExpanded, mostExpanded = 512 << 20, 32 << 30
)

// A limitError refuses the whole of an archive on disk, however deep in it the limit was passed.
type limitError struct{ error }

func pastLimit(format string, args ...any) error {
	return limitError{fmt.Errorf(format+": unpack it first, if it is sound", args...)}
}

// An unpacker finds what one file on disk holds.
type unpacker struct {
	ctx     context.Context
	allowed int64 // expanded bytes
	found   []*source

	members            int
	expanded, innerZip int64
}

// unpack returns a file itself, or if it is an archive its members. Each has been checked against its marker.
func unpack(ctx context.Context, file *source, markers markers) []*source {
	u := &unpacker{ctx: ctx, allowed: min(max(maxRatio*file.size, leastExpanded), mostExpanded)}
	if err := u.add(file, markers, 0); err != nil {
		file.fault = err
		return []*source{file}
	}
	return u.found
}

// add keeps any fault with the source that has it, and returns only a limitError.
func (u *unpacker) add(s *source, markers markers, depth int) error {
	before := len(u.found)
	if s.fault == nil {
		s.fault = markers.check(u.ctx, s)
	}
	if s.fault == nil {
		s.fault = u.addContents(s, markers, depth)
	}
	if _, past := errors.AsType[limitError](s.fault); past {
		return s.fault
	}
	if len(u.found) == before {
		u.found = append(u.found, s)
	}
	return nil
}

// addContents does nothing with a source that is no archive.
func (u *unpacker) addContents(s *source, markers markers, depth int) error {
	const gzipMagic = "\x1f\x8b\x08"
	var head []byte
	err := s.pass(u.ctx, func(r io.Reader) (err error) {
		head, err = io.ReadAll(io.LimitReader(r, int64(len(gzipMagic))))
		return err
	})
	isGzip := bytes.Equal(head, []byte(gzipMagic)) || hasExtension(s.base, ".gz")
	switch {
	case err != nil, !isGzip && !hasExtension(s.base, ".zip"):
		return err
	case depth == maxDepth:
		return pastLimit("it has archives nested more than %d deep", maxDepth)
	case isGzip:
		return u.addGzip(s, markers, depth)
	}
	return u.addZip(s, depth)
}

func (u *unpacker) addGzip(packed *source, markers markers, depth int) error {
	s, limit := *packed, u.allowed-u.expanded
	if hasExtension(s.base, ".gz") {
		s.base = strings.TrimSuffix(s.base, path.Ext(s.base))
	} else {
		markers = nil // they have spoken of this name already
	}
	s.size = unknownSize
	s.open = func() (io.ReadCloser, error) {
		file, err := packed.open()
		if err != nil {
			return nil, err
		}
		plain, err := gzip.NewReader(file)
		if err != nil {
			file.Close()
			return nil, errors.New("it is not a gzip file")
		}
		return readCloser{&inflated{plain, limit, u.tooLarge()}, file}, nil
	}
	if depth > 0 || hasExtension(s.base, ".zip") { // what follows needs its size, which no header can be trusted for
		err := s.pass(u.ctx, func(r io.Reader) (err error) {
			s.size, err = io.Copy(io.Discard, r)
			return err
		})
		if u.expanded += s.size; err != nil {
			return err
		}
	}
	return u.add(&s, markers, depth+1)
}

func (u *unpacker) tooLarge() error {
	return pastLimit("it expands to more than %d MiB", u.allowed>>20)
}

// An inflated reads what a decompressor gives, up to a limit, and says its faults in a user's words.
type inflated struct {
	from     io.Reader
	left     int64
	tooLarge error
}

func (r *inflated) Read(p []byte) (int, error) {
	n, err := r.from.Read(p)
	switch r.left -= int64(n); {
	case r.left < 0:
		return 0, r.tooLarge
	case err == io.ErrUnexpectedEOF:
		return n, errors.New("the archive is cut short")
	case err != nil && err != io.EOF:
		return n, fmt.Errorf("the archive is damaged: %w", err)
	}
	return n, err
}
