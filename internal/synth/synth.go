// Package synth writes a synthetic trading day as real files, and says what reconciling them must find.
//
// It is a witness: it knows the file formats and the matching rules, and shares no code with the readers or the matcher.
package synth

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"panhou/internal/calendar"
)

// Options describe a day. The same options always give the same bytes.
type Options struct {
	Date    calendar.Date
	Trades  int // about how many exchange rows; a day has every business once, however few are asked for
	Seed    uint64
	Markets Markets // all of them, if none is named
	Style   Style   // changes how the day is saved, never what is in it

	Faults  int  // how many to plant, or EveryFault; one fault may cause several breaks
	Lessons bool // also plant a fault or two for each job, to show what a reconciliation is for

	// Alter changes one of the Day's Cells, counted from 1, and nothing else. Breaks and Jobs take no account of it.
	Alter int
}

// EveryFault plants each kind of fault once in each business that it can befall.
const EveryFault = -1

// Markets is a set of trading systems.
type Markets uint16

// The systems.
const (
	Platform     Markets = 1 << iota // Shanghai's dgh, bgh and jjgh
	Auction                          // Shanghai's gh, and the files that replace it
	Bonds                            // Shanghai's zqgh
	HongKong                         // Shanghai's hgh and tjss04
	Internet                         // Shanghai's igh, ofgh and kgh
	StockOptions                     // Shanghai's trns03
	Shenzhen
	Taiwan
	InFirm // the firm's own capture of some units' trades

	AllMarkets = 1<<iota - 1

	// These need Platform and Auction, and the Settings.
	Depository Markets = 1 << iota // Shanghai's detail, summary, movements and balances of one unit
	Books                          // the counter system's list of that unit's block trades
)

// A Day is what was written, and what a right reconciliation makes of it.
type Day struct {
	Files   []File
	Rows    int              // on the exchanges' side
	Jobs    map[string]Count // by the job's name
	Breaks  []Break
	Cells   int    // compared fields in rows that match
	Altered string // which of them Options.Alter changed
}

// A File is one file of a day.
type File struct {
	Path string
	Role Role
}

// A Role says what a day lacks without a file.
type Role uint8

// The roles.
const (
	Transfer Role = iota // the exchange's side of a job
	Capture              // the firm's side of a job
	Optional             // a file that a day can be clear without
)

// A Count is a job's exchange rows that are no break.
type Count struct{ Matched, Unchecked int }

// A Break is a difference between the sides. In a planted one, what the rules leave open is blank.
type Break struct {
	Job      string   `json:"job"`
	Kind     string   `json:"kind"`
	Unit     string   `json:"unit"`
	TradeID  string   `json:"trade_id"`
	OrderRef string   `json:"order_ref"`
	Fields   []string `json:"fields"`
	Fault    string   `json:"-"` // what was done to cause it
}

// Write saves a day in dir, which it creates if need be. It overwrites nothing.
func Write(dir string, o Options) (Day, error) { return WriteContext(context.Background(), dir, o) }

// WriteContext is Write for a day that is large enough to be worth interrupting.
func WriteContext(ctx context.Context, dir string, o Options) (Day, error) {
	o.Markets = cmp.Or(o.Markets, AllMarkets)
	g := newGenerator(dir, o)
	if len(g.businesses) == 0 {
		return Day{}, fmt.Errorf("writing a day in %s: no exchange is among its markets", dir)
	}
	g.writeReference()
	g.trade(ctx)
	g.tradeSettled()
	return g.finish()
}

// Compare returns the planted breaks that are not among those found, and the found ones that were not planted.
func (d Day) Compare(found []Break) (missed, unplanted []Break) {
	type key struct{ job, kind, ref string }
	keyOf := func(b Break) key {
		if b.Kind == "sequence_gap" {
			return key{job: b.Job, kind: b.Kind}
		}
		return key{b.Job, b.Kind, b.OrderRef}
	}
	waiting := map[key][]Break{}
	for _, b := range d.Breaks {
		waiting[keyOf(b)] = append(waiting[keyOf(b)], b)
	}
	for _, b := range found {
		k := keyOf(b)
		if i := slices.IndexFunc(waiting[k], b.fits); i >= 0 {
			waiting[k] = slices.Delete(waiting[k], i, i+1)
		} else {
			unplanted = append(unplanted, b)
		}
	}
	for _, b := range d.Breaks {
		missed = append(missed, waiting[keyOf(b)]...)
		delete(waiting, keyOf(b))
	}
	return missed, unplanted
}

func (b Break) fits(planted Break) bool {
	return (planted.Unit == "" || planted.Unit == b.Unit) &&
		(planted.TradeID == "" || planted.TradeID == strings.TrimLeft(b.TradeID, "0")) &&
		(planted.Fields == nil || slices.Equal(slices.Sorted(slices.Values(planted.Fields)), slices.Sorted(slices.Values(b.Fields))))
}

func newRandom(seed, stream uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, stream)) }

func pick[T any](r *rand.Rand, from []T) T { return from[r.IntN(len(from))] }
