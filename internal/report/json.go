package report

import (
	"bytes"
	"encoding/json"
	"io"
	"time"

	"panhou/internal/lang"
	"panhou/internal/load"
	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

// These types are a contract: they may gain keys but never lose one. Their text is English, and no list is null.

type runJSON struct {
	resultJSON
	Files   []fileJSON `json:"files"`
	Reports []string   `json:"reports"`

	Due       []store.Date `json:"due"`     // other dates that are still to be reconciled
	Changed   []store.Date `json:"changed"` // dates that are no longer what was signed
	ChainHead string       `json:"chain_head"`
}

// resultJSON is what the summary of a run and the report of a date share.
type resultJSON struct {
	Verdict    store.Verdict     `json:"verdict"`
	Summary    string            `json:"summary"`
	Incomplete []string          `json:"incomplete"`
	Days       []dayJSON         `json:"days"`
	Jobs       []dossier.JobLine `json:"jobs"`
	Carried    []dossier.Carried `json:"carried"`
	Totals     []totalJSON       `json:"totals"`
	Notes      []noteJSON        `json:"notes"`

	Reasons  []reasonJSON             `json:"reasons"` // why the dates are incomplete, for programs
	Stakes   map[string]store.Decimal `json:"stakes"`  // by currency
	Payments []paymentJSON            `json:"payments"`
}

type reasonJSON struct {
	Date   store.Date   `json:"date"`
	Reason store.Reason `json:"reason"`
	Jobs   []store.Job  `json:"jobs"`
	File   string       `json:"file"`
	Text   string       `json:"text"`
}

type paymentJSON struct {
	Date     store.Date    `json:"date"`
	Account  string        `json:"account"`
	Settles  store.Date    `json:"settlement_date"`
	Currency string        `json:"currency"`
	Net      store.Decimal `json:"net"`
}

type dayJSON struct {
	Date         store.Date      `json:"date"`
	Verdict      store.Verdict   `json:"verdict"`
	Breaks       int             `json:"breaks"`
	ReconciledAt time.Time       `json:"reconciled_at,omitzero"`
	Pruned       bool            `json:"pruned"`
	Signed       store.SignState `json:"signed"`
}

type totalJSON struct {
	Date store.Date `json:"date"`
	store.Total
	Bridge []dossier.Span `json:"bridge"`
}

type noteJSON struct {
	Job     store.Job    `json:"job"`
	Files   []string     `json:"files"`
	Text    string       `json:"text"`
	Count   int64        `json:"count"`
	Warning bool         `json:"warning"`
	Reason  store.Reason `json:"reason"`
}

type fileJSON struct {
	Name     string       `json:"name"`
	Kind     string       `json:"kind"`
	Status   load.Status  `json:"status"`
	Rows     int64        `json:"rows"`
	Error    string       `json:"error"`
	Dates    []store.Date `json:"dates"`
	Warnings []string     `json:"warnings"`
	Reason   store.Reason `json:"reason"` // why it was ignored or refused
}

func (s *summary) json() runJSON {
	return runJSON{s.result(), filesJSON(s.Files), neverNull(s.Reports), neverNull(s.Due), neverNull(s.Changed), s.chainHead}
}

func (s *summary) result() resultJSON {
	english := wording.In(lang.English)
	r := resultJSON{Verdict: s.Standing.Verdict, Summary: s.headline(english), Incomplete: s.missing(english),
		Jobs: s.Lines, Carried: s.Earlier, Days: []dayJSON{}, Totals: []totalJSON{}, Notes: []noteJSON{},
		Reasons: []reasonJSON{}, Stakes: byCurrency(s.Stakes), Payments: []paymentJSON{}}
	for _, day := range s.Days {
		r.Days = append(r.Days, dayJSON{day.Date, day.Verdict(), day.OpenBreaks(), day.ReconciledAt, day.Pruned, day.Signed})
		for _, total := range day.Totals {
			r.Totals = append(r.Totals, totalJSON{day.Date, total, dossier.Bridge(&total)})
		}
		for _, m := range day.Incomplete {
			r.Reasons = append(r.Reasons, reasonJSON{day.Date, m.Reason, neverNull(m.Jobs), m.File, m.What.String()})
		}
		for _, p := range day.Payments {
			r.Payments = append(r.Payments, paymentJSON{day.Date, p.Account, p.Date, p.Currency, p.Net})
		}
	}
	for _, n := range s.notes {
		r.Notes = append(r.Notes, noteJSON{n.Job, neverNull(n.Files), n.What.String(), n.Count, n.Warning, n.Reason})
	}
	return r
}

func filesJSON(files []load.File) []fileJSON {
	all := make([]fileJSON, len(files))
	for i, f := range files {
		all[i] = fileJSON{f.Name, f.Kind, f.Status, f.Rows, f.Error, neverNull(f.Dates), []string{}, f.Reason}
		for _, t := range f.Tallies {
			if t.Warning {
				all[i].Warnings = append(all[i].Warnings, t.What.String())
			}
		}
	}
	return all
}

func byCurrency(money []store.Money) map[string]store.Decimal {
	amounts := map[string]store.Decimal{}
	for _, m := range money {
		amounts[m.Currency] = m.Amount
	}
	return amounts
}

func neverNull[T any](list []T) []T { return append([]T{}, list...) }

func writeJSON(w io.Writer, value any) error {
	text, err := marshal(value)
	if err == nil {
		_, err = w.Write(text)
	}
	return err
}

// marshal indents, and escapes the hidden characters that encoding/json lets through. They can only be inside strings.
func marshal(value any) ([]byte, error) {
	var raw bytes.Buffer
	encoder := json.NewEncoder(&raw)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(value)
	text := make([]byte, 0, raw.Len())
	for _, r := range raw.String() {
		if r == '\n' {
			text = append(text, '\n')
		} else {
			text = appendJSONRune(text, r)
		}
	}
	return text, err
}
