package store

import (
	"cmp"
	"context"
	"database/sql"
	"maps"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/decimal"
)

// sampleSize is how many of its breaks a group carries.
const sampleSize = 5

// A BreakGroup is the breaks of one date, job and status that share a cause, or that have none and share a kind and fields.
type BreakGroup struct {
	Date   Date
	Job    Job
	Status BreakStatus
	Cause  Message
	Kinds  []BreakKind // those of any of its breaks, in alphabetical order; only a cause joins several
	Fields []string    // likewise

	Count  int
	Stakes []Money // the sum in each currency, in alphabetical order
	Sample []Break // its first five breaks, and so the whole of a small group
}

// Money is an exact amount of one currency.
type Money struct {
	Amount   Decimal
	Currency string
}

// BreakGroups groups the breaks that pass a filter: by date, then job, then the largest group first.
// For the rest of a group, add its Status and the id of a sample, as Like, to the filter.
func (db *DB) BreakGroups(ctx context.Context, f BreakFilter) ([]BreakGroup, error) {
	tx, err := db.read.BeginTx(ctx, nil) // so that the counts and the samples are of one moment
	if err != nil {
		return nil, db.explain(ctx, err)
	}
	defer tx.Rollback()
	sums, err := sumGroups(ctx, tx, f)
	if err == nil {
		err = addSamples(ctx, tx, sums)
	}
	if err != nil {
		return nil, db.explain(ctx, err)
	}
	slices.SortFunc(sums, func(a, b *groupSum) int {
		return cmp.Or(cmp.Compare(a.Date, b.Date), cmp.Compare(a.Job, b.Job), b.Count-a.Count, cmp.Compare(a.first[0], b.first[0]))
	})
	groups := make([]BreakGroup, len(sums))
	for i, sum := range sums {
		groups[i] = sum.BreakGroup
	}
	return groups, nil
}

// A groupSum is a group that is being added up.
type groupSum struct {
	BreakGroup
	first []int64 // the rowids of its sample
}

// sumGroups has SQLite hand over the stakes of each part of a group as one text: its own sums are not exact, and a
// row for each break would cost several times as much.
func sumGroups(ctx context.Context, q querier, f BreakFilter) ([]*groupSum, error) {
	type key struct {
		date   Date
		job    Job
		status BreakStatus
		reason string
	}
	sums := map[key]*groupSum{}
	where, args := f.where()
	err := each(ctx, q, func(rows *sql.Rows) error {
		var k key
		var kind BreakKind
		var fields, currency, stakes, rowids string
		if err := rows.Scan(&k.status, &k.date, &k.job, &k.reason, &kind, &fields, &currency, &stakes, &rowids); err != nil {
			return err
		}
		sum := sums[k]
		if sum == nil {
			sum = &groupSum{BreakGroup: BreakGroup{Date: k.date, Job: k.job, Status: k.status}}
			sums[k] = sum
		}
		sum.Kinds = union(sum.Kinds, kind)
		sum.Fields = union(sum.Fields, strings.FieldsFunc(fields, func(r rune) bool { return r == ',' })...)
		sum.addStakes(currency, stakes)
		return sum.addRows(rowids)
	}, `SELECT status, date, job, `+reason+`, kind, fields, currency, group_concat(stake, ' '), group_concat(rowid, ' ')
		FROM break`+where+` GROUP BY status, date, job, cause, kind, fields, currency`, args...)
	return slices.Collect(maps.Values(sums)), err
}

func union[T cmp.Ordered](set []T, more ...T) []T {
	set = append(set, more...)
	slices.Sort(set)
	return slices.Compact(set)
}

func (g *groupSum) addStakes(currency, stakes string) {
	var sum decimal.Sum
	known := false
	for stake := range strings.FieldsSeq(stakes) {
		sum.Add(Decimal(stake))
		known = known || Decimal(stake).Known()
	}
	if !known {
		return
	}
	i, found := slices.BinarySearchFunc(g.Stakes, currency, func(m Money, c string) int { return cmp.Compare(m.Currency, c) })
	if !found {
		g.Stakes = slices.Insert(g.Stakes, i, Money{decimal.Zero, currency})
	}
	g.Stakes[i].Amount = g.Stakes[i].Amount.Add(sum.Total())
}

func (g *groupSum) addRows(rowids string) error {
	for text := range strings.FieldsSeq(rowids) {
		rowid, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			return err
		}
		g.Count++
		if i, _ := slices.BinarySearch(g.first, rowid); i < sampleSize {
			g.first = slices.Insert(g.first, i, rowid)
			g.first = g.first[:min(len(g.first), sampleSize)]
		}
	}
	return nil
}

// addSamples reads the samples of all the groups with one query.
func addSamples(ctx context.Context, q querier, sums []*groupSum) error {
	owners := map[int64]*groupSum{}
	for _, sum := range sums {
		for _, rowid := range sum.first {
			owners[rowid] = sum
		}
	}
	rowids, next := slices.Sorted(maps.Keys(owners)), 0
	return each(ctx, q, func(rows *sql.Rows) error {
		b, err := scanBreak(rows.Scan)
		owner := owners[rowids[next]]
		owner.Sample, owner.Cause = append(owner.Sample, b), b.Cause
		next++
		return err
	}, selectBreaks+` WHERE break.rowid IN (SELECT value FROM json_each(?)) ORDER BY break.rowid`, asJSON(&rowids))
}
