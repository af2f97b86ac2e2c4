package main

import (
	"errors"
	"fmt"

	"panhou"
)

// withRemedy adds what to type to those errors of package panhou that have a cure on the command line.
func withRemedy(err error) error {
	refusal, isRefusal := errors.AsType[*panhou.DateError](err)
	switch {
	case errors.Is(err, panhou.ErrNoDatabase):
		return fmt.Errorf("%w; name another with --db, or make one with \"panhou run FOLDER\"", err)
	case errors.Is(err, panhou.ErrNoDates):
		return fmt.Errorf("%w; load one with \"panhou run FOLDER\"", err)
	case !isRefusal:
		return err
	case errors.Is(err, panhou.ErrUnreconciled), errors.Is(err, panhou.ErrStale):
		return fmt.Errorf("%w; run \"panhou reconcile --date %s\"", err, refusal.Date)
	case errors.Is(err, panhou.ErrNotClear):
		return fmt.Errorf("%w; to sign it all the same, say why with --despite", err)
	case errors.Is(err, panhou.ErrChanged):
		return fmt.Errorf("%w; \"panhou verify --date %s\" says how, and it must be signed again", err, refusal.Date)
	case errors.Is(err, panhou.ErrNothingLacks):
		return fmt.Errorf("%w; a damaged file needs a sound one in its place, or \"panhou unload\"", err)
	}
	return err
}
