package decision

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"panhou/internal/report/wording"
	"panhou/store"
)

// A Plan is the changes that a sheet asks for, each of which its break could take at one moment.
type Plan struct {
	Steps     []store.Step
	Done      int   // rows whose decisions stand already, as when a file is handed back twice
	Rewritten []Row // they change nothing: a resolution is on record for good

	lastEvent int64
}

// mostRefusals bounds the error: after a corrected file, every row may be refused.
const mostRefusals = 10

// Plan checks every row against the database. Its error names the rows that cannot be taken.
func (s *Sheet) Plan(ctx context.Context, db *store.DB, by string) (*Plan, error) {
	p := new(Plan)
	err := db.Snapshot(ctx, func(db *store.DB) (err error) {
		if p.lastEvent, err = db.LastEvent(ctx); err != nil {
			return err
		}
		var refusals []error
		first := map[string]Row{}
		for _, row := range s.Rows {
			if row.Rewrites {
				p.Rewritten = append(p.Rewritten, row)
			}
			if row.Resolution == "" && !row.Assigns {
				continue
			}
			var err error
			if other, twice := first[row.ID]; !twice {
				first[row.ID], err = row, p.add(ctx, db, row, by)
			} else if other.Resolution != row.Resolution || other.Assigns != row.Assigns || other.Assignee != row.Assignee {
				err = fmt.Errorf("break %s has another decision at %s", row.ID, other.Place)
			}
			if ctx.Err() != nil {
				return ctx.Err()
			} else if err != nil {
				refusals = append(refusals, fmt.Errorf("%s: %w", row.Place, err))
			}
		}
		if more := len(refusals) - mostRefusals; more > 1 {
			refusals = append(refusals[:mostRefusals], fmt.Errorf("and %d more rows", more))
		}
		return errors.Join(refusals...)
	})
	return p, err
}

// Apply makes all of the changes, or none.
func (p *Plan) Apply(ctx context.Context, db *store.DB) error {
	if len(p.Steps) == 0 {
		return nil
	}
	return db.ActOnEach(ctx, p.Steps, p.lastEvent)
}

func (p *Plan) add(ctx context.Context, db *store.DB, row Row, by string) error {
	b, err := db.Break(ctx, row.ID)
	if err != nil {
		return err
	}
	var lastEvent int64 // without a stamp, only a break that never changed is surely the one that the report showed
	if row.stamp != nil {
		lastEvent = row.stamp.lastEvent
	}
	since, err := db.EventsAfter(ctx, b.ID, lastEvent)
	if err != nil {
		return err
	}
	assigns := row.Assigns && cellDigest(row.Assignee) != cellDigest(b.Assignee)
	resolves := row.Resolution != ""
	if resolves && b.Status == store.BreakResolved {
		resolves = cellDigest(row.Resolution) != cellDigest(lastResolution(since))
	}
	if !assigns && !resolves {
		p.Done++
		return nil
	}
	if err := unchanged(&b, row, since, assigns); err != nil {
		return err
	}
	if assigns { // first, while the break is open
		p.Steps = append(p.Steps, store.Step{ID: b.ID, Change: store.Change{Action: store.ActionAssigned, By: by, Assignee: row.Assignee}})
	}
	if resolves {
		p.Steps = append(p.Steps, store.Step{ID: b.ID, Change: store.Change{Action: store.ActionResolved, By: by, Note: row.Resolution}})
	}
	if b.Status != store.BreakOpen {
		return &store.StatusError{ID: b.ID, Status: b.Status, Change: p.Steps[len(p.Steps)-1].Change}
	}
	return nil
}

func lastResolution(events []store.Event) string {
	for _, e := range slices.Backward(events) {
		if e.Action == store.ActionResolved {
			return e.Note
		}
	}
	return ""
}

// unchanged fails if the break is no longer what the operator saw. A note is no change, and an assignment is one only
// for another assignment.
func unchanged(b *store.Break, row Row, since []store.Event, assigns bool) error {
	for _, e := range slices.Backward(since) {
		switch {
		case e.Action == store.ActionNoted, e.Action == store.ActionAssigned && !assigns:
		case row.stamp == nil:
			return fmt.Errorf("break %s was %s by %s at %s, and the row has no stamp to show that the report is later: decide on a new report, with all its columns",
				b.ID, e.Action, e.Who, wording.Instant(e.At))
		default:
			return fmt.Errorf("break %s has changed since this report: it was %s by %s at %s; decide on a new report",
				b.ID, e.Action, e.Who, wording.Instant(e.At))
		}
	}
	if row.stamp != nil && row.stamp.values != valuesDigest(b) {
		return fmt.Errorf("break %s has changed since this report, or the stamp is another row's: decide on a new report, and sort whole rows", b.ID)
	}
	return nil
}
