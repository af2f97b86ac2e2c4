package load

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"weak"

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

func (u *unpacker) addZip(archive *source, depth int) error {
	open := openAt(func() (io.ReaderAt, io.Closer, error) {
		file, err := os.Open(archive.given)
		return file, file, withoutPath(err)
	})
	if depth > 0 {
		if u.innerZip += archive.size; u.innerZip > maxInnerZip {
			return pastLimit("the zips inside it are larger than %d MiB", maxInnerZip>>20)
		}
		open = inMemory(archive)
	}
	members, err := u.list(archive, open)
	if err != nil {
		return err
	}
	members, markers := findMarkers(members)
	for _, member := range members {
		if err := u.add(member, markers, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (u *unpacker) list(archive *source, open openAt) ([]*source, error) {
	file, closer, err := open()
	if err != nil {
		return nil, err
	}
	defer closer.Close()
	bounded := &boundedReaderAt{file, maxDirectory}
	directory, err := zip.NewReader(bounded, archive.size)
	switch {
	case bounded.left < 0, directory != nil && u.members+len(directory.File) > maxMembers:
		return nil, pastLimit("it has more than %d members", maxMembers)
	case err != nil && !errors.Is(err, zip.ErrInsecurePath): // no member is written to disk
		return nil, errNotZip
	}
	u.members += len(directory.File)
	var members []*source
	for _, header := range directory.File {
		if header.UncompressedSize64 > uint64(u.allowed-u.expanded) {
			return nil, u.tooLarge()
		}
		u.expanded += int64(header.UncompressedSize64)
		name := strings.ReplaceAll(readable(header.Name), `\`, "/")
		if !strings.HasSuffix(name, "/") && !slices.ContainsFunc(strings.Split(name, "/"), isHiddenPart) {
			members = append(members, memberOf(archive, name, header, open))
		}
	}
	return members, nil
}

func isHiddenPart(name string) bool {
	return name != "." && name != ".." && passedOver.MatchString(name)
}

// memberOf returns a member that opens its archive anew for each pass, so that no file stays open between them.
func memberOf(archive *source, name string, header *zip.File, open openAt) *source {
	const encrypted = 1 // a bit of the flags
	s := *archive
	s.name, s.base, s.within, s.named = archive.name+"!"+name, path.Base(name), archive.name, false
	s.size = int64(header.UncompressedSize64)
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
		return readCloser{checked(content, size, crc, errMember), closer}, nil
	}
	return &s
}

// inMemory holds an inner zip only while it is in use, so that memory does not grow with the number of archives.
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
