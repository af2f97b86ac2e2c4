package load

import (
	"context"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"
	"unicode/utf8"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/record"
	"panhou/internal/system"
)

// A source is some bytes that can be read any number of times: a file on disk, or what an archive holds.
type source struct {
	name   string // as results show it: monday/dgh12345.zip!bgh12345.dbf
	base   string // its own name, without ".gz" once that has been opened
	within string // the name of the zip or tar that holds it, if one does
	size   int64  // unknownSize until a gzip has been read through
	named  bool   // the user named it, rather than its folder or archive
	fault  error  // why it cannot be read
	// reason is the code of the fault, or with no fault why the source is not read.
	reason record.Reason
	// disguised says that it, or its archive, has a name that is not its kind's.
	disguised bool
	open      func() (io.ReadCloser, error)

	// The file on disk that it is, or is inside.
	given string
	path  string
	info  fs.FileInfo
	asked bool // the user named that
}

// member is what follows the name of the file on disk in the source's own.
func (s *source) member() string {
	if s.within == "" {
		return ""
	}
	_, member, _ := strings.Cut(s.name, "!")
	return member
}

// modified is the time of the file on disk, in nanoseconds since 1970.
func (s *source) modified() int64 {
	if s.info == nil {
		return 0
	}
	return s.info.ModTime().UnixNano()
}

func (s *source) dayModified() calendar.Date { return calendar.Of(time.Unix(0, s.modified())) }

// head returns up to n of the first bytes.
func (s *source) head(ctx context.Context, n int64) (head []byte, err error) {
	err = s.pass(ctx, func(r io.Reader) (err error) {
		head, err = io.ReadAll(io.LimitReader(r, n))
		return err
	})
	return head, err
}

const unknownSize = -1

var errChanged = errors.New("it changed while it was being read: load it again once it is complete")

func onDisk(at, name string, info fs.FileInfo) *source {
	s := &source{name: readable(name), base: readable(path.Base(name)), given: at, path: system.Absolute(at), info: info}
	if info != nil {
		s.size = info.Size()
	}
	s.open = func() (io.ReadCloser, error) {
		file, err := system.Open(at)
		if err != nil {
			return nil, withoutPath(err)
		}
		return file, nil
	}
	return s
}

func (s *source) folder() string { return filepath.Dir(s.path) }

// changed reports whether the file on disk is no longer as it was when it was found.
func (s *source) changed() bool {
	now, err := os.Stat(s.given)
	return err != nil || !os.SameFile(now, s.info) || now.Size() != s.info.Size() || !now.ModTime().Equal(s.info.ModTime())
}

// pass makes one pass over the bytes, which ends when ctx does.
func (s *source) pass(ctx context.Context, read func(io.Reader) error) error {
	file, err := s.open()
	if err != nil {
		return err
	}
	defer file.Close()
	return read(interruptible{ctx, file})
}

// readable makes a file name UTF-8. One that is not comes from a Chinese edition of Windows.
func readable(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charset.GB18030.Decode([]byte(name))
	}
	return name
}

type interruptible struct {
	ctx context.Context
	io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}

// A checkedReader ends with its own error, rather than io.EOF, unless the bytes had a known size and CRC-32.
type checkedReader struct {
	from  io.Reader
	left  int64
	crc   uint32
	want  func() uint32 // asked only at the end
	wrong error
	err   error
}

func checked(from io.Reader, size int64, crc func() uint32, wrong error) *checkedReader {
	return &checkedReader{from: from, left: size, want: crc, wrong: wrong}
}

func (r *checkedReader) Read(p []byte) (n int, err error) {
	if r.err != nil {
		return 0, r.err
	}
	n, r.err = r.from.Read(p)
	r.crc = crc32.Update(r.crc, crc32.IEEETable, p[:n])
	if r.left -= int64(n); r.left < 0 || r.err == io.EOF && (r.left > 0 || r.crc != r.want()) {
		n, r.err = 0, r.wrong
	}
	return n, r.err
}

// A readCloser reads from a wrapper and closes the file beneath it.
type readCloser struct {
	io.Reader
	io.Closer
}
