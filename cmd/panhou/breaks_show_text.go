package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/lang"
	"panhou/internal/report"
	"panhou/internal/report/wording"
	"panhou/store"
)

var actionNames = map[store.Action]lang.Message{
	store.ActionFound:    lang.M("found"),
	store.ActionChanged:  lang.M("changed"),
	store.ActionNoted:    lang.M("noted"),
	store.ActionAssigned: lang.M("assigned"),
	store.ActionResolved: lang.M("resolved"),
	store.ActionReopened: lang.M("reopened"),
	store.ActionCleared:  lang.M("cleared"),
}

func (c *breakCase) writeText(w io.Writer, v wording.Voice) error {
	c.writeHeading(w, v)
	var err error
	if c.Exchange != nil || c.Capture != nil {
		fmt.Fprintln(w)
		err = writeSideBySide(w, v, c.columns(), c.Fields)
	}
	for _, e := range c.evidence() {
		e.writeSource(w, v)
	}
	return errors.Join(err, c.writeEvents(w, v))
}

func (c *breakCase) writeHeading(w io.Writer, v wording.Voice) {
	fmt.Fprintln(w, report.Printable(v.T("Break %s: %s", c.ID, titleOfBreak(v, &c.Break))))
	job := string(c.Job)
	if title := v.JobTitle(c.Job, c.total.Left, c.total.Right); title != "" {
		job = v.T("%s (%s)", job, title)
	}
	writeLabelled(w, [][2]string{
		{v.T("status"), v.Status(c.Status)},
		{v.T("assignee"), c.Assignee},
		{v.T("date"), string(c.Date)},
		{v.T("age"), v.Age(calendar.Today().DaysSince(c.Date))},
		{v.T("job"), job},
		{v.T("at stake"), strings.Join(wording.Money(stakeOf(&c.Break)), "")},
		{v.T("detail"), v.Say(c.Detail)},
		{v.T("likely cause"), v.Say(c.Cause)},
	})
}

// writeLabelled lines up the values that are not blank.
func writeLabelled(w io.Writer, lines [][2]string) {
	lines = slices.DeleteFunc(lines, func(line [2]string) bool { return line[1] == "" })
	width := 0
	for _, line := range lines {
		width = max(width, report.Width(line[0]))
	}
	for _, line := range lines {
		fmt.Fprintf(w, "  %s%*s  %s\n", line[0], width-report.Width(line[0]), "", report.Printable(line[1]))
	}
}

func (e breakEvidence) writeSource(w io.Writer, v wording.Voice) {
	if e.record == nil {
		return
	}
	file := e.file.Name
	if e.file.State != store.FileLoaded {
		file = v.T("%s (%s)", file, v.State(e.file.State))
	}
	text := strings.ReplaceAll(strings.TrimRight(e.text, " "), "\x01", "|") // as FIX's SOH is usually shown
	fmt.Fprintf(w, "\n%s\n", report.Printable(v.PartyHeading(e.party)))
	writeLabelled(w, [][2]string{
		{v.T("file"), file},
		{v.T("line or record"), strconv.Itoa(int(e.record.Position))},
		{v.T("source text"), cmp.Or(text, v.T("(no longer stored)"))},
	})
}

func (c *breakCase) writeEvents(w io.Writer, v wording.Voice) error {
	fmt.Fprintln(w)
	rows := report.NewRows(w, report.FormatTable, []string{v.T("when (UTC+8)"), v.T("who"), v.T("what"), v.T("note")})
	for _, e := range c.events {
		if err := rows.Add(report.Text(wording.Instant(e.At)), report.Text(e.Who), report.Text(v.Say(actionNames[e.Action])), report.Text(eventNote(v, e))); err != nil {
			return err
		}
	}
	return rows.Close()
}

// runNotes are the notes that a run writes. Unlike a person's, they can be translated.
var runNotes = []lang.Message{lang.M("no longer found"), lang.M("found again"), lang.M("its values changed")}

func eventNote(v wording.Voice, e store.Event) string {
	if i := slices.IndexFunc(runNotes, func(m lang.Message) bool { return m.Format == e.Note }); i >= 0 {
		return v.Say(runNotes[i])
	}
	return e.Note
}
