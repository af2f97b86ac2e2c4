package load

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"panhou/internal/fate"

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
	return limitError{fmt.Errorf("%w: unpack it first, if it is sound", fmt.Errorf(format, args...))}
}

// An unpacker finds what one file on disk holds.
type unpacker struct {
	ctx     context.Context
	ignore  patterns
	allowed int64 // expanded bytes
	found   []*source

	members            int
	expanded, innerZip int64
}

// unpack returns a file itself, or if it is an archive its members. Each has been checked against its marker.
func unpack(ctx context.Context, file *source, markers markers, ignore patterns) []*source {
	u := &unpacker{ctx: ctx, ignore: ignore, allowed: min(max(maxRatio*file.size, leastExpanded), mostExpanded)}
	if err := u.add(file, markers, 0); err != nil {
		file.fault = err
		return []*source{file}
	}
	return u.found
}

// add keeps any fault with the source that has it, and returns only a limitError.
func (u *unpacker) add(s *source, markers markers, depth int) error {
	before := len(u.found)
	if u.ignore.match(s.name) {
		s.fault, s.reason, u.found = nil, fate.BySettings, append(u.found, s)
		return nil
	}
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
	head, err := s.head(u.ctx, packingSize)
	switch packing := packingOf(s.base, head); {
	case err != nil, packing == notPacked:
		return err
	case packing == unreadPacking:
		s.reason = fate.UnreadArchive
		return errUnreadArchive
	case depth == maxDepth:
		return pastLimit("it has archives nested more than %d deep", maxDepth)
	case packing == gzipPacking:
		return u.addGzip(s, markers, depth)
	case packing == tarPacking:
		s.disguised = s.disguised || !hasExtension(s.base, ".tar")
		return u.addMembers(s, depth, u.listTar)
	}
	s.disguised = s.disguised || !hasExtension(s.base, ".zip")
	return u.addMembers(s, depth, u.listZip)
}

func (u *unpacker) addMembers(archive *source, depth int, list func(*source, int) ([]*source, error)) error {
	members, err := list(archive, depth)
	if err != nil {
		return err
	}
	members, markers := findMarkers(members)
	if len(members) == 0 {
		archive.reason = fate.Empty
	}
	for _, member := range members {
		if err := u.add(member, markers, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// memberOf returns a member with no way to open it yet, or nil if its name is one to pass over.
func memberOf(archive *source, name string, size int64) *source {
	name = strings.TrimPrefix(strings.ReplaceAll(readable(name), `\`, "/"), "./")
	hidden := func(part string) bool { return part != "." && part != ".." && passedOver.MatchString(part) }
	if strings.HasSuffix(name, "/") || slices.ContainsFunc(strings.Split(name, "/"), hidden) {
		return nil
	}
	s := *archive
	s.name, s.base, s.within, s.named, s.size = archive.name+"!"+name, path.Base(name), archive.name, false, size
	return &s
}

// count adds a member to what the archive has been found to hold.
func (u *unpacker) count(size uint64) error {
	if u.members++; u.members > maxMembers {
		return errTooManyMembers
	} else if size > uint64(u.allowed-u.expanded) {
		return u.tooLarge()
	}
	u.expanded += int64(size)
	return nil
}

var errTooManyMembers = pastLimit("it has more than %d members", maxMembers)

func (u *unpacker) addGzip(packed *source, markers markers, depth int) error {
	s, limit := *packed, u.allowed-u.expanded
	switch stem := strings.TrimSuffix(s.base, path.Ext(s.base)); {
	case hasExtension(s.base, ".gz"):
		s.base = stem
	case hasExtension(s.base, ".tgz"):
		s.base, markers = stem+".tar", nil
	default:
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
	head, _ := s.head(u.ctx, packingSize) // what is wrong shows when it is added
	if packing := packingOf(s.base, head); depth > 0 || packing == zipPacking || packing == tarPacking {
		err := s.pass(u.ctx, func(r io.Reader) (err error) { // what follows needs its size, which no header can be trusted for
			s.size, err = io.Copy(io.Discard, r)
			return err
		})
		if packing != tarPacking { // whose members are counted
			u.expanded += s.size
		}
		if err != nil {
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
