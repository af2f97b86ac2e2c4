package synth

import (
	"archive/zip"
	"cmp"
	"compress/flate"
	"compress/gzip"
	"crypto/md5"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A folder is the files of a day while they are being written.
type folder struct {
	dir      string
	style    Style
	shuffler *rand.Rand
	outputs  map[stream]*output
	parts    []*part
	err      error // the first reason to stop
}

func newFolder(dir string, style Style, seed uint64) folder {
	return folder{dir: dir, style: style, shuffler: newRandom(seed, uint64(style)), outputs: map[stream]*output{}}
}

// output returns the file of a kind and unit, which it creates at its first use.
func (f *folder) output(kind, unit string, describe func() form) *output {
	o := f.outputs[stream{kind, unit}]
	if o == nil {
		o = f.create(describe())
		f.outputs[stream{kind, unit}] = o
	}
	return o
}

func (f *folder) create(shape form) *output {
	names := []string{shape.name}
	if shape.adds && f.style.has(Split) {
		names = append(names, withoutExtension(shape.name)+"-again"+filepath.Ext(shape.name))
	}
	dir := f.dir
	if f.style.has(SubFolders) {
		dir = filepath.Join(dir, [...]string{Transfer: "过户", Capture: "captures/today", Optional: "morning"}[shape.role])
	}
	o := new(output)
	for _, name := range names {
		file, err := createNew(filepath.Join(dir, f.cased(name)))
		if err != nil {
			f.err = cmp.Or(f.err, err)
			break
		}
		o.parts = append(o.parts, newPart(file, shape, f.style, f.shuffler))
	}
	f.parts = append(f.parts, o.parts...)
	return o
}

func (f *folder) cased(name string) string {
	if f.style.has(UpperNames) {
		return strings.ToUpper(name)
	}
	return name
}

func withoutExtension(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func createNew(path string) (*os.File, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// close ends every file, packs those that come packed, and lists what is left on disk.
func (f *folder) close() (files []File, err error) {
	members := map[string][]string{}
	for _, p := range f.parts {
		err = errors.Join(err, p.close())
		path := p.file.Name()
		packed := f.packedPath(p)
		if packed == "" {
			files = append(files, File{path, p.role})
			if p.marked {
				err = errors.Join(err, f.writeMarker(path, p.records))
			}
			continue
		}
		if members[packed] == nil {
			files = append(files, File{packed, p.role})
		}
		members[packed] = append(members[packed], path)
	}
	for packed, paths := range members {
		slices.Sort(paths)
		err = errors.Join(err, pack(packed, paths))
	}
	return files, err
}

func (f *folder) packedPath(p *part) string {
	switch path := p.file.Name(); {
	case p.archive != "" && !f.style.has(Unzipped):
		return filepath.Join(filepath.Dir(path), f.cased(p.archive))
	case f.style.has(Zipped):
		return withoutExtension(path) + f.cased(".zip")
	case f.style.has(Gzipped):
		return path + f.cased(".gz")
	}
	return ""
}

// pack moves files into a new zip, or one file into a gz.
func pack(path string, members []string) (err error) {
	file, err := createNew(path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	if strings.EqualFold(filepath.Ext(path), ".gz") {
		w := gzip.NewWriter(file)
		return errors.Join(move(w, members[0]), w.Close())
	}
	archive := zip.NewWriter(file)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	for _, member := range members {
		w, err := archive.Create(filepath.Base(member))
		if err != nil {
			return err
		}
		if err := move(w, member); err != nil {
			return err
		}
	}
	return archive.Close()
}

func move(to io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(to, file)
	return errors.Join(err, file.Close(), os.Remove(path))
}

// writeMarker writes the .flg that vouches for a small file.
func (f *folder) writeMarker(path string, records int) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	file, err := createNew(withoutExtension(path) + f.cased(".flg"))
	if err != nil {
		return err
	}
	name := filepath.Base(path)
	date := strings.TrimLeft(strings.ToLower(withoutExtension(name)), "fjyz")
	_, err = fmt.Fprintf(file, "%-60s|%-16d|%s|083000|%-12d|%-64x|%64s\n", name, len(data), date, records, md5.Sum(data), "")
	return errors.Join(err, file.Close())
}
