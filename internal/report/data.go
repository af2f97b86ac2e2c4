package report

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"slices"
	"time"

	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

// entryColumns are those of a break in a report's CSV and JSON. The resolution keeps its place when BreakColumns grow.
var entryColumns = slices.Concat(BreakColumns[:resolutionAt], []string{"resolved_by", "resolved_at", "resolution"}, BreakColumns[resolutionAt:], []string{"stamp"})

const resolutionAt = 26

func addEntries(rows *Rows, d *dossier.Dossier, entries iter.Seq[*dossier.Entry]) error {
	var row []Cell
	for e := range entries {
		at := Null()
		if !e.Resolution.At.IsZero() {
			at = Text(e.Resolution.At.Format(time.RFC3339))
		}
		cells := BreakRow(&e.Break, d.Day.Date)
		row = append(append(row[:0], cells[:resolutionAt]...), Text(e.Resolution.Who), at, Text(e.Resolution.Note))
		row = append(append(row, cells[resolutionAt:]...), Text(e.Stamp))
		if err := rows.Add(row...); err != nil {
			return err
		}
	}
	return rows.Close()
}

func writeBreaksCSV(w io.Writer, d *dossier.Dossier, entries iter.Seq[*dossier.Entry], _ wording.Voice) error {
	return addEntries(NewCSVFile(w, entryColumns), d, entries)
}

// reportJSON is a report's JSON, but for its last key, "breaks".
type reportJSON struct {
	Date store.Date `json:"date"`
	dossier.Heading
	resultJSON
	Causes  []causeJSON   `json:"causes"`
	Files   []inputJSON   `json:"files"`
	Ignored []ignoredJSON `json:"ignored"`
}

type causeJSON struct {
	Job    store.Job                `json:"job"`
	Cause  string                   `json:"cause"`
	Kinds  []store.BreakKind        `json:"kinds"`
	Fields []string                 `json:"fields"`
	Breaks int                      `json:"breaks"`
	Stakes map[string]store.Decimal `json:"stakes"` // by currency
}

type inputJSON struct {
	Name     string          `json:"name"`
	Kind     string          `json:"kind"`
	State    store.FileState `json:"state"`
	Unit     string          `json:"unit"`
	Rows     int64           `json:"rows"`
	Size     int64           `json:"size"`
	SHA256   string          `json:"sha256"`
	Error    string          `json:"error"`
	LoadedAt time.Time       `json:"loaded_at"`
	LoadedBy string          `json:"loaded_by"`
	Reason   store.Reason    `json:"reason"` // why its rows do not count, if they do not
}

type ignoredJSON struct {
	Name     string       `json:"name"`
	Kind     string       `json:"kind"`
	Size     int64        `json:"size"`
	SHA256   string       `json:"sha256"`
	Reason   store.Reason `json:"reason"`
	Text     string       `json:"text"`
	Leftover bool         `json:"leftover"`
}

func writeReportJSON(w io.Writer, d *dossier.Dossier, entries iter.Seq[*dossier.Entry], _ wording.Voice) error {
	s := summary{Run: Run{Days: []store.Day{d.Day}}, Figures: d.Figures, notes: d.Notes}
	if d.Heading.Frozen { // it is rendered just before its signature is recorded
		s.Days[0].Signed = store.Signed
	}
	h := d.Heading
	h.Signatures, h.Waivers, h.Settings = neverNull(h.Signatures), neverNull(h.Waivers), neverNull(h.Settings)
	for i := range h.Waivers {
		h.Waivers[i].Covers = neverNull(h.Waivers[i].Covers)
	}
	report := reportJSON{d.Day.Date, h, s.result(), []causeJSON{}, []inputJSON{}, []ignoredJSON{}}
	for _, g := range d.Groups {
		report.Causes = append(report.Causes, causeJSON{g.Job, g.Cause.String(), g.Kinds, neverNull(g.Fields), g.Count, byCurrency(g.Stakes)})
	}
	for _, f := range d.Files {
		report.Files = append(report.Files, inputJSON{f.Name, f.Kind, f.State, f.Unit, f.Rows, f.Size, f.SHA256, f.Error, f.LoadedAt, f.LoadedBy, f.Reason})
	}
	for _, f := range d.Ignored {
		report.Ignored = append(report.Ignored, ignoredJSON{f.Name, f.Kind, f.Size, f.SHA256, f.Reason, f.Why().String(), f.Leftover})
	}
	head, err := marshal(report)
	if err != nil {
		return err
	}
	// The object is reopened, so that its breaks can stream.
	if _, err := fmt.Fprintf(w, "%s,\n  \"breaks\": ", bytes.TrimSuffix(head, []byte("\n}\n"))); err != nil {
		return err
	}
	if err := addEntries(NewRows(w, FormatJSON, entryColumns), d, entries); err != nil {
		return err
	}
	_, err = io.WriteString(w, "}\n")
	return err
}
