package load

import (
	"archive/tar"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
)

// maxSkipped bounds the work on a packed tar that is too large for memory: each member is reached from its start.
const maxSkipped = 16 << 30

var (
	errNotTar = errors.New("it is not a tar file, or it is cut short")
	errSparse = errors.New("it is stored with holes: unpack it first")
)

func (u *unpacker) listTar(archive *source, depth int) (members []*source, err error) {
	const blockSize = 512
	open, streamed := archive.open, depth > 0 && archive.size > maxInnerZip
	if depth > 0 && !streamed {
		open = fromStart(inMemory(archive), archive.size)
	}
	file, err := open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	counted := &countingReader{from: interruptible{u.ctx, file}}
	entries := tar.NewReader(counted)
	for end, skipped := int64(0), int64(0); ; {
		header, err := entries.Next()
		if err == io.EOF && counted.count > end { // one that is cut between two members has no closing block
			return members, nil
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) { // no member is written to disk
			return nil, errNotTar
		}
		if err := u.count(uint64(header.Size)); err != nil {
			return nil, err
		}
		offset := counted.count
		end = offset + (header.Size+blockSize-1)/blockSize*blockSize
		if skipped += offset; streamed && skipped > maxSkipped {
			return nil, pastLimit("it is a large packed tar with many members")
		}
		if member := memberOf(archive, header.Name, header.Size); member != nil && (header.Typeflag == tar.TypeReg || isSparse(header)) {
			if member.open = section(open, offset, header.Size); isSparse(header) {
				member.fault, end = errSparse, offset
			}
			members = append(members, member)
		}
	}
}

func isSparse(header *tar.Header) bool {
	return header.Typeflag == tar.TypeGNUSparse ||
		slices.ContainsFunc(slices.Collect(maps.Keys(header.PAXRecords)), func(key string) bool { return strings.HasPrefix(key, "GNU.sparse.") })
}

func fromStart(open openAt, size int64) func() (io.ReadCloser, error) {
	return func() (io.ReadCloser, error) {
		file, closer, err := open()
		return struct {
			*io.SectionReader
			io.Closer
		}{io.NewSectionReader(file, 0, size), closer}, err
	}
}

// section opens a part of a file. It seeks where it can, and else reads its way there.
func section(open func() (io.ReadCloser, error), offset, size int64) func() (io.ReadCloser, error) {
	return func() (io.ReadCloser, error) {
		file, err := open()
		if err != nil {
			return nil, err
		}
		if at, canSeek := file.(io.ReaderAt); canSeek {
			return readCloser{io.NewSectionReader(at, offset, size), file}, nil
		}
		if _, err := io.CopyN(io.Discard, file, offset); err != nil {
			file.Close()
			return nil, err
		}
		return readCloser{io.LimitReader(file, size), file}, nil
	}
}

type countingReader struct {
	from  io.Reader
	count int64
}

func (r *countingReader) Read(p []byte) (int, error) {
	n, err := r.from.Read(p)
	r.count += int64(n)
	return n, err
}
