package load

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"sync"
	"weak"

	"panhou/internal/system"

	"github.com/klauspost/compress/flate"
)

// maxDirectory bounds what is read to list a zip, so that millions of members are refused before they fill memory.
const maxDirectory = 8 << 20

var (
	errNotZip    = errors.New("it is not a zip file, or it is cut short")
	errEncrypted = errors.New("it is encrypted: unpack it first")
	errMember    = errors.New("the archive is damaged: the member's size or checksum is not as its header says")
)

// An openAt gives access to any part of a zip.
type openAt func() (io.ReaderAt, io.Closer, error)

func (u *unpacker) listZip(archive *source, depth int) ([]*source, error) {
	open := openAt(func() (io.ReaderAt, io.Closer, error) {
		file, err := system.Open(archive.given)
		return file, file, withoutPath(err)
	})
	if depth > 0 {
		if u.innerZip += archive.size; u.innerZip > maxInnerZip {
			return nil, pastLimit("the zips inside it are larger than %d MiB", maxInnerZip>>20)
		}
		open = inMemory(archive)
	}
	file, closer, err := open()
	if err != nil {
		return nil, err
	}
	defer closer.Close()
	bounded := &boundedReaderAt{file, maxDirectory}
	directory, err := zip.NewReader(bounded, archive.size)
	switch {
	case bounded.left < 0:
		return nil, errTooManyMembers
	case err != nil && !errors.Is(err, zip.ErrInsecurePath): // no member is written to disk
		return nil, errNotZip
	}
	var members []*source
	for _, header := range directory.File {
		if err := u.count(header.UncompressedSize64); err != nil {
			return nil, err
		}
		if member := memberOf(archive, header.Name, int64(header.UncompressedSize64)); member != nil {
			members = append(members, member.inZip(header, open))
		}
	}
	return members, nil
}

// inZip makes a member open its archive anew for each pass, so that no file stays open between them.
func (s *source) inZip(header *zip.File, open openAt) *source {
	const encrypted = 1 // a bit of the flags
	size, packedSize, method, crc := s.size, int64(header.CompressedSize64), header.Method, header.CRC32
	offset, err := header.DataOffset()
	switch {
	case err != nil || offset < 0 || packedSize < 0:
		s.fault = errMember
	case header.Flags&encrypted != 0:
		s.fault = errEncrypted
	case method != zip.Store && method != zip.Deflate:
		s.fault = fmt.Errorf("its compression method, number %d, is not deflate: unpack it first", method)
	}
	s.open = func() (io.ReadCloser, error) {
		file, closer, err := open()
		if err != nil {
			return nil, err
		}
		var content io.Reader = io.NewSectionReader(file, offset, packedSize)
		if method == zip.Deflate {
			content = &inflated{flate.NewReader(bufio.NewReaderSize(content, 32<<10)), size, errMember}
		}
		return readCloser{checked(content, size, func() uint32 { return crc }, errMember), closer}, nil
	}
	return s
}

// inMemory holds an inner archive only while it is in use, so that memory does not grow with the number of archives.
func inMemory(archive *source) openAt {
	var mutex sync.Mutex
	var kept weak.Pointer[bytes.Reader]
	return func() (io.ReaderAt, io.Closer, error) {
		mutex.Lock()
		defer mutex.Unlock()
		content := kept.Value()
		if content == nil {
			file, err := archive.open()
			if err != nil {
				return nil, nil, err
			}
			defer file.Close()
			whole := bytes.NewBuffer(make([]byte, 0, archive.size+bytes.MinRead))
			if _, err := whole.ReadFrom(file); err != nil {
				return nil, nil, err
			}
			content = bytes.NewReader(whole.Bytes())
			kept = weak.Make(content)
		}
		return content, io.NopCloser(nil), nil
	}
}

type boundedReaderAt struct {
	from io.ReaderAt
	left int
}

func (r *boundedReaderAt) ReadAt(p []byte, offset int64) (int, error) {
	if r.left -= len(p); r.left < 0 {
		return 0, errNotZip
	}
	return r.from.ReadAt(p, offset)
}
