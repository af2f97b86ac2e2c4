package load

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"panhou/internal/fate"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
)

// identify gives a source its kind, or the reason why it has none. The user's kind overrules a file that they named.
// In a folder or an archive, which hold several kinds, it is only that of the files that would be unknown.
func identify(ctx context.Context, known *catalogue.Catalogue, s *source, forced *layout.Kind) *Input {
	in := &Input{source: *s, Kind: known.ByName(s.base)}
	name := s.base
	switch {
	case s.fault == nil && s.reason != "":
		in.Kind = nil
	case s.fault == errIrregular && !s.named && in.Kind == nil:
		in.fault, in.reason = nil, fate.Unknown
	case s.named && forced != nil && s.fault == nil:
		in.Kind = forced
	case in.Kind != nil:
	case s.fault == nil, s.reason == fate.Marker && !hasArchiveName(s.base):
		name = in.lookInside(ctx, known, forced)
	default:
		name = cmp.Or(unpackedName(known, s.base), s.base)
		in.Kind = cmp.Or(known.ByName(name), known.OwnByName(name))
	}
	if in.Kind != nil {
		var err error
		in.Label, err = catalogue.LabelOf(in.Kind, name)
		in.fault = cmp.Or(in.fault, err)
	}
	return in
}

// lookInside is for a file whose name is no built-in kind's. It returns the name to take its unit and date from.
func (in *Input) lookInside(ctx context.Context, known *catalogue.Catalogue, forced *layout.Kind) (name string) {
	var head []byte
	err := in.pass(ctx, func(r io.Reader) (err error) {
		in.Kind, err = known.ByContent(r)
		return err
	})
	if in.Kind = cmp.Or(in.Kind, known.OwnByName(in.base), forced); err == nil && in.Kind == nil {
		err = in.pass(ctx, func(r io.Reader) (err error) {
			head, err = catalogue.Head(r)
			return err
		})
	}
	if err != nil {
		in.fault, in.reason = err, fate.Damaged
	}
	if err != nil || in.Kind != nil {
		return in.base
	}
	in.fault = nil // nothing rests on the marker of a file that is not read
	if unread := catalogue.UnreadByName(in.base); unread != nil {
		if in.unread, in.Label, in.reason = unread, unread.Label(in.base), fate.Empty; !unread.IsEmpty(head) {
			in.fault, in.reason = errUnread(unread), fate.Unread
		}
		return in.base
	}
	switch in.Kind = known.Misnamed(in.base, head); {
	case in.Kind != nil:
		in.fault, in.reason, in.disguised = errMisnamed(in.Kind), fate.Misnamed, true
		return catalogue.InnerName(in.Kind, in.base)
	case hasExtension(in.base, ".xls", ".et") && bytes.Contains(head, []byte("35=8")):
		in.fault, in.reason = errOldWorkbook, fate.Damaged
	case catalogue.HoldsNoTrades(in.base):
		in.reason = fate.NoTrades
	case in.named:
		in.fault, in.reason = ErrUnknown, fate.Unknown
	case len(head) == 0, catalogue.IsEmptyTable(head):
		in.reason = fate.Empty
	case catalogue.IsDocument(head):
		in.reason = fate.Document
	default:
		in.reason = fate.Unknown
	}
	return in.base
}

var errOldWorkbook = errors.New("it holds execution reports in an old form of workbook: save it as .xlsx or CSV, and unload this")

func errUnread(kind *catalogue.Unread) error {
	return fmt.Errorf("it holds trades that are not read (%s): check them another way and waive it, or add its name to ignore in the settings", kind.Name)
}

func errMisnamed(kind *layout.Kind) error {
	return fmt.Errorf("it looks like a %s file under another name: load it with --kind %[1]s if it is to count, or else unload it", kind.Name)
}

// unpackedName returns the name of the file that an archive is named after, or "".
func unpackedName(known *catalogue.Catalogue, archive string) string {
	stem := strings.TrimSuffix(archive, path.Ext(archive))
	for _, extension := range [...]string{".dbf", ".txt", ".xml", ".tsv"} {
		if hasExtension(archive, ".zip") && known.ByName(stem+extension) != nil {
			return stem + extension
		}
	}
	return ""
}

// patterns are those of the settings' ignore.
type patterns []string

// match tries each on the ends of a name that start at a folder or an archive: a/b.zip!c.txt, b.zip!c.txt and c.txt.
func (p patterns) match(name string) bool {
	name = strings.ToLower(name)
	for len(p) > 0 {
		if slices.ContainsFunc(p, func(pattern string) bool {
			matched, _ := path.Match(strings.ToLower(pattern), name) // the settings have checked it
			return matched
		}) {
			return true
		}
		next := strings.IndexAny(name, "/!")
		if next < 0 {
			break
		}
		name = name[next+1:]
	}
	return false
}
