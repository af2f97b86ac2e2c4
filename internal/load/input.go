package load

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"panhou/internal/calendar"
	"panhou/internal/fate"
	"panhou/internal/layout"
	"panhou/internal/layout/catalogue"
)

// ErrUnknown is the fault of a file that the user named, and that is of no known kind.
var ErrUnknown = errors.New(`neither its name nor its content is of a known kind: say which with --kind (see "panhou kinds")`)

// An Input is a file, or a member of an archive, with what its name and its first bytes tell.
type Input struct {
	source
	Kind   *layout.Kind      // nil if it is unknown
	unread *catalogue.Unread // what it is instead, if it holds trades all the same
	catalogue.Label
	digest                           // once it has been scanned
	scanning  func() (digest, error) // while that goes on beside its reading
	givenDate calendar.Date
}

// Name returns the input's name, with its archive.
func (in *Input) Name() string { return in.name }

// Fault returns why the input's bytes cannot be had or trusted, or nil.
func (in *Input) Fault() error {
	if in.reason == fate.Misnamed || in.reason == fate.Unread || in.reason == fate.Unknown {
		return nil
	}
	return in.fault
}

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
			ignore := patterns(options.Ignore)
			if file.named && forced != nil {
				ignore = nil
			}
			for _, s := range unpack(ctx, file, markers, ignore) {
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
