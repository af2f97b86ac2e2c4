package load

import (
	"context"
	"crypto/md5"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"panhou/internal/charset"
	"panhou/internal/fate"
)

// markers are the .flg files that Shanghai puts beside others, by the stem of what they speak for.
type markers map[string][]*source

// stem returns a source's place and name without the last extension, in lower case.
func stem(s *source) string {
	return strings.ToLower(strings.TrimSuffix(place(s), path.Ext(s.base)))
}

func place(s *source) string {
	if s.within != "" {
		return path.Join(path.Dir(strings.TrimPrefix(s.name, s.within+"!")), s.base)
	}
	return filepath.Join(s.folder(), s.base)
}

// findMarkers takes the markers out of a list. It also finds those beside a file that was named alone.
func findMarkers(all []*source) (files []*source, found markers) {
	found = markers{}
	listed, seen := map[string]bool{}, map[string]bool{}
	note := func(s *source) {
		if !seen[place(s)] {
			seen[place(s)], found[stem(s)] = true, append(found[stem(s)], s)
		}
	}
	for _, s := range all {
		if hasExtension(s.base, ".flg") {
			note(s)
			continue
		}
		if files = append(files, s); !s.named || listed[s.folder()] {
			continue
		}
		listed[s.folder()] = true
		neighbours, _ := os.ReadDir(s.folder()) // a folder that cannot be listed shows no marker
		for _, neighbour := range neighbours {
			if name := neighbour.Name(); hasExtension(name, ".flg") && neighbour.Type().IsRegular() {
				note(onDisk(filepath.Join(s.folder(), name), name, nil))
			}
		}
	}
	return files, found
}

// check compares a file with its markers: x.flg or x.xml.flg, for x.xml.
func (m markers) check(ctx context.Context, s *source) error {
	keys := []string{stem(s)}
	if path.Ext(s.base) != "" {
		keys = append(keys, strings.ToLower(place(s)))
	}
	for _, key := range keys {
		for _, marker := range m[key] {
			if err := checkMarker(ctx, s, marker); err != nil {
				s.reason = fate.Marker
				return err
			}
		}
	}
	return nil
}

// markerLine finds the name, the size and any MD5, with or without "|" between the padded fields.
var markerLine = regexp.MustCompile(`(?i)^\s*([^\s|]+)[\s|]+(\d+)(?:[\s|].*?\b([0-9a-f]{32})\b|[\s|]|$)`)

func checkMarker(ctx context.Context, s, marker *source) error {
	var line []byte
	err := marker.fault
	if err == nil {
		err = marker.pass(ctx, func(r io.Reader) (err error) {
			text, _ := charset.Unicode(r)
			line, err = io.ReadAll(io.LimitReader(text, 1<<10))
			return err
		})
	}
	if err != nil {
		return fmt.Errorf("its marker %s: %w", marker.base, err)
	}
	fields := markerLine.FindStringSubmatch(string(line))
	switch {
	case fields == nil && !strings.Contains(string(line), "|"):
		return nil // it only says that the file has arrived
	case fields == nil:
		return fmt.Errorf("its marker %s gives no name and size", marker.base)
	case path.Ext(fields[1]) != "" && !hasExtension(s.base, strings.ToLower(path.Ext(fields[1]))):
		return nil // it is for another file of that stem, such as the zip that this one came from
	}
	hash, size := md5.New(), int64(0)
	if err := s.pass(ctx, func(r io.Reader) (err error) { size, err = io.Copy(hash, r); return err }); err != nil {
		return err
	}
	if wanted, err := strconv.ParseInt(fields[2], 10, 64); err != nil || wanted != size {
		return fmt.Errorf("it has %d bytes, but its marker %s says %s", size, marker.base, fields[2])
	}
	if sum := hex.EncodeToString(hash.Sum(nil)); fields[3] != "" && !strings.EqualFold(sum, fields[3]) {
		return fmt.Errorf("its MD5 is %s, but its marker %s says %s", sum, marker.base, fields[3])
	}
	return nil
}
