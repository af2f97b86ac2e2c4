package store

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"encoding/hex"
	"fmt"
	"hash"
	"slices"
)

// A SignState says whether a date is signed, and still what was signed.
type SignState string

// The states, which are those of a date's newest version.
const (
	Unsigned      SignState = "no"
	Signed        SignState = "signed"
	Countersigned SignState = "countersigned"
	Changed       SignState = "changed"
)

// A Standing is all that lies under a signature, each part as a digest. It is plumbing.
type Standing struct {
	Records     string `json:"records"`
	Result      string `json:"result"`
	Waivers     string `json:"waivers"`
	Resolutions string `json:"resolutions"`
}

// Standing returns a date's. Call it within [DB.Snapshot].
func (db *DB) Standing(ctx context.Context, day Day, acts Acts) (Standing, error) {
	standing, err := day.standing(ctx, db.read, acts)
	return standing, db.explain(ctx, err)
}

func (d *Day) standing(ctx context.Context, q querier, acts Acts) (s Standing, err error) {
	if s.Records, err = recordsDigest(ctx, q, d.Date); err != nil {
		return s, err
	}
	result, waivers, resolutions := newDigest(), newDigest(), newDigest()
	result.add(d.Stale)
	d.addFindings(result)
	for _, w := range acts.Waivers() {
		waivers.add(w.Who, w.Note, w.Lacks)
	}
	err = each(ctx, q, func(rows *sql.Rows) error {
		var id, values string
		var who, note sql.NullString
		err := rows.Scan(&id, &values, &who, &note)
		if result.add(id, values); who.Valid {
			resolutions.add(id, who.String, note.String)
		}
		return err
	}, `SELECT break.id, digest, who, note FROM break LEFT JOIN event ON status = 'resolved'
		AND event.id = (SELECT max(id) FROM event WHERE event.break = break.id AND action = 'resolved')
		WHERE status IN ('open', 'resolved') AND date = ? ORDER BY break.id`, d.Date)
	s.Result, s.Waivers, s.Resolutions = result.String(), waivers.String(), resolutions.String()
	return s, err
}

// addFindings adds what a result found. It leaves out what differs between runs that find the same: sentences, which a
// release may reword, and the counts of copies, which a capture adds to when it is exported again.
func (r *Result) addFindings(sum digest) {
	sum.add(r.Selected)
	var lines []string
	for _, m := range r.Incomplete {
		lines = append(lines, fmt.Sprintf("%q", append([]string{string(m.Reason), m.File}, m.Lacks...)))
	}
	for _, t := range r.Totals {
		for i, side := range [...]SideTotal{t.Exchange, t.Capture} {
			if counts := [...]int64{side.Matched, side.Unchecked, side.Broken, side.Held}; counts != [4]int64{} {
				lines = append(lines, fmt.Sprintln(t.Job, t.Unit, t.Currency, i, counts, side.Quantity, side.Amount))
			}
		}
	}
	slices.Sort(lines)
	sum.add(lines)
}

func (d *Day) readSigned(ctx context.Context, q querier) error {
	d.Signed = Unsigned
	acts, err := readActs(ctx, q, d.Date)
	signatures := acts.Signatures()
	if err != nil || len(signatures) == 0 {
		return err
	}
	d.Version = signatures[0].Version
	standing, err := d.standing(ctx, q, acts)
	switch {
	case standing != signatures[0].Standing:
		d.Signed = Changed
	case len(signatures) > 1:
		d.Signed = Countersigned
	default:
		d.Signed = Signed
	}
	return err
}

// A digest is a SHA-256 of values. Digests are stored, so their spelling must never change.
type digest struct{ hash.Hash }

func newDigest() digest { return digest{sha256.New()} }

// add writes each text after its length, so that no two lists of values run together.
func (d digest) add(values ...any) {
	for _, value := range values {
		if list, isList := value.([]string); isList {
			d.add(len(list))
			for _, text := range list {
				d.add(text)
			}
			continue
		}
		text := fmt.Sprint(value)
		fmt.Fprintf(d, "%d:%s", len(text), text)
	}
}

func (d digest) String() string { return hex.EncodeToString(d.Sum(nil)) }
