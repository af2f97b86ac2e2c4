package main

import (
	"cmp"
	"context"
	"slices"

	"panhou/internal/record"
	"panhou/internal/report/wording"
	"panhou/store"
)

// A breakCase is all that is known of one break.
type breakCase struct {
	store.Break
	total       *store.Total // any of its job's, for the names of the sides
	left, right breakEvidence
	others      []breakEvidence // the trade's records beside those two
	threeWay    bool            // the depository has a record of the trade, or should have
	events      []store.Event
}

// breakEvidence is a party's record, if it has one, with what that was read from.
type breakEvidence struct {
	partyColumn
	file store.File
	text string // blank once the record is no longer stored
}

func readBreakCase(ctx context.Context, db *store.DB, b store.Break, day *breakDay) (c *breakCase, err error) {
	if err := day.read(ctx, db, b.Date); err != nil {
		return nil, err
	}
	left, right := wording.Parties(&b)
	c = &breakCase{Break: b, total: day.totalOf(b.Job)}
	jobLeft, jobRight := wording.PartiesOfTotal(c.total)
	if c.left, err = day.evidence(ctx, db, cmp.Or(left, jobLeft), b.Exchange); err != nil {
		return nil, err
	}
	if c.right, err = day.evidence(ctx, db, cmp.Or(right, jobRight), b.Capture); err != nil {
		return nil, err
	}
	if slices.Contains(day.Jobs, record.JobClearing) && !day.Pruned {
		if err := c.addOthers(ctx, db, day); err != nil {
			return nil, err
		}
	}
	c.events, err = db.Events(ctx, b.ID)
	return c, err
}

func (c *breakCase) addOthers(ctx context.Context, db *store.DB, day *breakDay) error {
	others, err := db.OtherRecords(ctx, &c.Break)
	if err != nil {
		return err
	}
	c.threeWay = c.Job == record.JobClearing && c.Subject().TradeID != ""
	for i := range others {
		e, err := day.evidence(ctx, db, wording.PartyOf(&others[i]), &others[i])
		if err != nil {
			return err
		}
		c.others, c.threeWay = append(c.others, e), c.threeWay || e.party == wording.Depository
	}
	return nil
}

// columns has the break's own two sides, and any others.
func (c *breakCase) columns() []partyColumn {
	var columns []partyColumn
	for _, e := range c.evidence() {
		columns = append(columns, e.partyColumn)
	}
	if c.threeWay && slices.Contains(threeParties, c.left.party) && slices.Contains(threeParties, c.right.party) {
		return threeWays(columns)
	}
	return columns
}

func (c *breakCase) evidence() []breakEvidence {
	if c.right.record == nil && c.right.party == c.left.party { // a row that was checked by itself
		return append([]breakEvidence{c.left}, c.others...)
	}
	return append([]breakEvidence{c.left, c.right}, c.others...)
}

// A breakDay is what the breaks of one date share. It is read once for a run of them.
type breakDay struct {
	store.Day
	files []store.File
}

func (d *breakDay) read(ctx context.Context, db *store.DB, date store.Date) (err error) {
	if d.Date == date {
		return nil
	}
	if d.Day, err = db.Day(ctx, date); err == nil {
		d.files, err = db.Files(ctx, date)
	}
	return err
}

func (d *breakDay) totalOf(job store.Job) *store.Total {
	if i := slices.IndexFunc(d.Totals, func(t store.Total) bool { return t.Job == job }); i >= 0 {
		return &d.Totals[i]
	}
	return new(store.Total)
}

func (d *breakDay) evidence(ctx context.Context, db *store.DB, party wording.Party, r *store.Located) (e breakEvidence, err error) {
	if e.partyColumn = (partyColumn{party, r}); r == nil {
		return e, nil
	}
	files := d.files
	if r.Role == record.Balance && d.Yesterday != nil {
		earlier, err := db.Files(ctx, d.Yesterday.Date)
		if files = slices.Concat(files, earlier); err != nil {
			return e, err
		}
	}
	if i := slices.IndexFunc(files, func(f store.File) bool { return f.ID == r.File }); i >= 0 {
		e.file = files[i]
	}
	e.text, err = db.SourceText(ctx, r)
	return e, err
}
