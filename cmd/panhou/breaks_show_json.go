package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode/utf16"

	"panhou/internal/calendar"
	"panhou/internal/record"
	"panhou/internal/report"
	"panhou/internal/report/wording"
	"panhou/store"
)

// These types are a contract: they may gain keys but never lose one.

// breakCaseJSON is what "breaks show" adds to the keys of a break in a list.
type breakCaseJSON struct {
	Exchange *evidenceJSON   `json:"exchange"`
	Capture  *evidenceJSON   `json:"capture"`
	Others   []*evidenceJSON `json:"others"` // the trade's records beside the two that the break is between
	Events   []eventJSON     `json:"events"`
}

type evidenceJSON struct {
	Role       store.Role        `json:"role"`
	Source     record.Source     `json:"source"`
	File       string            `json:"file"`
	FileState  store.FileState   `json:"file_state"`
	SHA256     string            `json:"sha256"`
	Position   store.Position    `json:"position"`
	SourceText string            `json:"source_text"`
	Record     map[string]string `json:"record"` // the fields that are not blank
}

type eventJSON struct {
	At     time.Time    `json:"at"`
	Who    string       `json:"who"`
	Action store.Action `json:"action"`
	Note   string       `json:"note"`
}

// json returns the case as an object, indented as an item of a list.
func (c *breakCase) json() (string, error) {
	row, err := breakRowJSON(&c.Break)
	if err != nil {
		return "", err
	}
	more := breakCaseJSON{Exchange: c.left.json(), Capture: c.right.json(), Others: []*evidenceJSON{}}
	for _, e := range c.others {
		more.Others = append(more.Others, e.json())
	}
	for _, e := range c.events {
		more.Events = append(more.Events, eventJSON(e))
	}
	rest, err := json.Marshal(more)
	if err != nil {
		return "", err
	}
	var object bytes.Buffer
	err = json.Indent(&object, fmt.Appendf(nil, "%s,%s", row[:len(row)-1], rest[1:]), "  ", "  ")
	return escapeHidden(object.String()), err
}

// breakRowJSON returns the object that a list has for a break.
func breakRowJSON(b *store.Break) (json.RawMessage, error) {
	var list bytes.Buffer
	var objects [1]json.RawMessage
	rows := report.NewRows(&list, report.FormatJSON, report.BreakColumns)
	err := errors.Join(rows.Add(report.BreakRow(b, calendar.Today())...), rows.Close(), json.Unmarshal(list.Bytes(), &objects))
	return objects[0], err
}

func (e breakEvidence) json() *evidenceJSON {
	r := e.record
	if r == nil {
		return nil
	}
	fields := map[string]string{}
	for _, field := range record.Carried(&r.Record) {
		if value := r.Show(field); value != "" {
			fields[field.String()] = value
		}
	}
	return &evidenceJSON{r.Role, r.Source, e.file.Name, e.file.State, e.file.SHA256, r.Position, e.text, fields}
}

// escapeHidden escapes what encoding/json lets through and a terminal would act on. It can only be inside a string.
func escapeHidden(object string) string {
	var b strings.Builder
	for _, r := range object {
		if r == '\n' || !wording.IsHidden(r) {
			b.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&b, `\u%04x`, unit)
		}
	}
	return b.String()
}
