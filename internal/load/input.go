package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
)

// ErrUnknown is the fault of a file that the user named, and that is of no known kind.
var ErrUnknown = errors.New(`neither its name nor its content is of a known kind: say which with --kind (see "panhou kinds")`)

// An Input is a file, or a member of an archive, with what its name and its first bytes tell.
type Input struct {
	source
	Kind *layout.Kind // nil if it is unknown
	catalogue.Label
	digest    // once it has been scanned
	givenDate calendar.Date
}

// Name returns the input's name, with its archive.
func (in *Input) Name() string { return in.name }

// Fault returns why the input cannot be read, or nil.
func (in *Input) Fault() error { return in.fault }

// Find returns the inputs under some paths, in name order.
func Find(ctx context.Context, paths []string, options Options) ([]*Input, error) {
	options = options.withDefaults()
	var forced *layout.Kind
	if options.Kind != "" {
		if forced = options.Catalogue.Named(options.Kind); forced == nil {
			return nil, fmt.Errorf(`--kind: %q is not a kind that "panhou kinds" lists`, options.Kind)
		}
	}
	files, err := walk(paths, options)
	if err != nil {
		return nil, err
	}
	files, markers := findMarkers(files)
	found := make([][]*Input, len(files))
	var group errgroup.Group
	group.SetLimit(workers)
	for i, file := range files {
		group.Go(func() error {
			for _, s := range unpack(ctx, file, markers) {
				in := identify(ctx, options.Catalogue, s, forced)
				in.givenDate = options.Date
				found[i] = append(found[i], in)
			}
			return ctx.Err()
		})
	}
	err = group.Wait()
	inputs := slices.Concat(found...)
	slices.SortStableFunc(inputs, func(a, b *Input) int { return strings.Compare(a.name, b.name) })
	return inputs, err
}

// identify lets the user's kind overrule a file that they named. In a folder or a zip, which hold several kinds, it is
// only that of the files that would be unknown.
func identify(ctx context.Context, known *catalogue.Catalogue, s *source, forced *layout.Kind) *Input {
	in := &Input{source: *s, Kind: known.ByName(s.base)}
	_, disputed := errors.AsType[markerError](s.fault)
	switch isZip := hasExtension(s.base, ".zip"); {
	case s.fault == errIrregular && !s.named && in.Kind == nil, isZip && s.fault == nil: // such a zip is empty
		in.fault = nil
		return in
	case isZip:
		in.Kind = known.ByName(unzippedName(known, s.base))
	case s.named && forced != nil:
		in.Kind = forced
	case in.Kind == nil && (s.fault == nil || disputed && !hasExtension(s.base, ".gz")):
		err := s.pass(ctx, func(r io.Reader) (err error) {
			in.Kind, err = known.ByContent(r)
			return err
		})
		if in.Kind = cmp.Or(in.Kind, forced); err != nil || in.Kind == nil { // nothing rests on an unknown file's marker
			in.fault = err
		}
	}
	if in.Kind != nil {
		var err error
		in.Label, err = catalogue.LabelOf(in.Kind, cmp.Or(unzippedName(known, s.base), s.base))
		in.fault = cmp.Or(in.fault, err)
	}
	return in
}

// unzippedName returns the name of the file that a zip is named after, or "".
func unzippedName(known *catalogue.Catalogue, zip string) string {
	for _, extension := range [...]string{".dbf", ".txt", ".xml", ".tsv"} {
		name := strings.TrimSuffix(zip, path.Ext(zip)) + extension
		if hasExtension(zip, ".zip") && known.ByName(name) != nil {
			return name
		}
	}
	return ""
}
