package page

import (
	"encoding/json"
	"iter"
	"slices"
	"strings"

	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

// The page says so wherever one of these limits leaves something out.
const (
	mostCauses     = 100     // in the table of causes
	mostIgnored    = 100     // files
	mostPrinted    = 500     // open breaks, and again resolved ones
	leastPrinted   = 10      // of a group, when not all fit
	mostSearchable = 200_000 // some 30 MB, which a browser still opens in seconds
)

// A listing is the breaks that a page shows.
type listing struct {
	Causes      []*group // of the date itself
	OtherCauses int      // that did not fit
	OtherBreaks int      // in those
	CarriedDays []carriedDay

	Printed      []*group
	PrintedCount int
	Total        int // open and carried
	Data         struct {
		Rows   []row    `json:"rows"`
		Causes []string `json:"causes"` // by group
	}
	Resolutions []*dossier.Entry
}

type group struct {
	*store.BreakGroup
	Index  int
	Reason string
	Money  []string
	Rows   []row // those that are printed
	quota  int
}

type carriedDay struct {
	dossier.Carried
	Money []string
}

// A row is an open break. page.js reads it as an array, in this order.
type row struct {
	ID, Date, Job, Kind, Unit, TradeID, OrderRef, Account, Security, Evidence, Stake string

	group int
}

func (r row) MarshalJSON() ([]byte, error) {
	return json.Marshal([]any{r.ID, r.Date, r.Job, r.Kind, r.Unit, r.TradeID, r.OrderRef, r.Account, r.Security, r.Evidence, r.Stake, r.group})
}

func list(d *dossier.Dossier, entries iter.Seq[*dossier.Entry], v wording.Voice) *listing {
	l := &listing{Total: d.Open + d.Carried}
	groups := l.addGroups(d, v)
	for e := range entries {
		if e.Status == store.BreakResolved {
			if len(l.Resolutions) < mostPrinted {
				l.Resolutions = append(l.Resolutions, e)
			}
			continue
		}
		g := groups[groupKey(&e.Break)]
		printed := len(g.Rows) < g.quota
		if printed || len(l.Data.Rows) < mostSearchable {
			l.Data.Rows = append(l.Data.Rows, newRow(e, g.Index, v))
		}
		if printed {
			g.Rows = append(g.Rows, l.Data.Rows[len(l.Data.Rows)-1])
			l.PrintedCount++
		}
	}
	slices.SortStableFunc(l.Data.Rows, func(a, b row) int { return a.group - b.group })
	l.addCarried(d)
	return l
}

// addGroups shares the printed rows out, so that one flood cannot crowd out every other cause.
func (l *listing) addGroups(d *dossier.Dossier, v wording.Voice) map[string]*group {
	all, byKey := slices.Concat(d.Groups, d.CarriedGroups), map[string]*group{}
	room, each := mostPrinted, mostPrinted
	if l.Total > mostPrinted {
		each = max(leastPrinted, mostPrinted/max(1, len(all)))
	}
	for i := range all {
		g := &group{BreakGroup: &all[i], Index: i, Reason: v.Reason(&all[i]), Money: wording.Money(all[i].Stakes)}
		byKey[groupKey(&g.Sample[0])] = g
		l.Data.Causes = append(l.Data.Causes, wording.Visible(v.Say(g.Cause)))
		if g.quota = min(g.Count, each, room); g.quota > 0 {
			l.Printed, room = append(l.Printed, g), room-g.quota
		}
		switch {
		case i >= len(d.Groups):
		case i < mostCauses:
			l.Causes = append(l.Causes, g)
		default:
			l.OtherCauses++
			l.OtherBreaks += g.Count
		}
	}
	return byKey
}

// groupKey is what a break shares with the rest of its store.BreakGroup.
func groupKey(b *store.Break) string {
	reason := append([]string{string(b.Kind)}, b.Fields...)
	if b.Cause.Format != "" {
		reason = append([]string{"", b.Cause.Format}, b.Cause.Args...)
	}
	return strings.Join(append(reason, string(b.Date), string(b.Job)), "\x00")
}

func (l *listing) addCarried(d *dossier.Dossier) {
	for _, c := range d.Earlier {
		l.CarriedDays = append(l.CarriedDays, carriedDay{c, wording.Money(d.CarriedStakes[c.Date])})
	}
}

func newRow(e *dossier.Entry, group int, v wording.Voice) row {
	s, evidence, stake := e.Subject(), v.Evidence(&e.Break), ""
	if e.Assignee != "" {
		evidence = v.T("%s (%s)", evidence, v.T("assigned to %s", e.Assignee))
	}
	if e.Stake.Known() {
		stake = wording.Money([]store.Money{{Amount: e.Stake, Currency: e.Currency}})[0]
	}
	r := row{e.ID, string(e.Date), string(e.Job), v.KindOf(&e.Break), s.Unit, s.TradeID, s.OrderRef, s.Account, s.Security, evidence, stake, group}
	// JSON would turn the page's own spelling of a hidden character back into that character.
	for _, text := range [...]*string{&r.Unit, &r.TradeID, &r.OrderRef, &r.Account, &r.Security, &r.Evidence, &r.Stake} {
		*text = wording.Visible(*text)
	}
	return r
}
