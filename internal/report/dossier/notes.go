package dossier

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"panhou/internal/report/wording"
	"panhou/store"
)

// A Note says what a job left unchecked or skipped, or what a reader passed over or warned of.
type Note struct {
	store.Note
	Files []string       // those of a reader's note
	First store.Position // in the first of them
}

// Notes gathers notes, and makes one of those that say the same. The zero value is empty.
type Notes struct {
	all   []*Note
	byKey map[string]*Note
	files map[string]bool
}

// Add adds a job's note.
func (n *Notes) Add(note store.Note) *Note {
	key := strings.Join(append([]string{string(note.Job), note.What.Format}, note.What.Args...), "\x00")
	if same := n.byKey[key]; same != nil {
		same.Count += note.Count
		return same
	}
	if n.byKey == nil {
		n.byKey = map[string]*Note{}
	}
	n.byKey[key] = &Note{Note: note}
	n.all = append(n.all, n.byKey[key])
	return n.byKey[key]
}

// AddFile adds the tallies of a file, unless they are there already.
func (n *Notes) AddFile(name string, tallies []store.Tally) {
	if n.files[name] || len(tallies) == 0 {
		return
	}
	if n.files == nil {
		n.files = map[string]bool{}
	}
	n.files[name] = true
	for _, t := range tallies {
		note := n.Add(store.Note{What: t.What, Count: t.Count, Warning: t.Warning})
		if note.Files = append(note.Files, name); len(note.Files) == 1 {
			note.First = t.First
		}
	}
}

// AddDay adds a day's notes, and the tallies of its loaded files.
func (n *Notes) AddDay(ctx context.Context, db *store.DB, day *store.Day) error {
	for _, note := range day.Notes {
		n.Add(note)
	}
	files, err := db.Files(ctx, day.Date)
	if err != nil {
		return err
	}
	byName := map[string][]store.Tally{} // captures in different folders may share a name
	for _, file := range files {
		if file.State == store.FileLoaded {
			tallies, err := db.Tallies(ctx, file.ID)
			if err != nil {
				return err
			}
			byName[file.Name] = append(byName[file.Name], tallies...)
		}
	}
	for _, file := range files {
		n.AddFile(file.Name, byName[file.Name])
	}
	return nil
}

// All returns the notes: warnings, then what the jobs left out, then what readers pass over by design.
func (n *Notes) All() []*Note {
	rank := func(note *Note) int {
		switch {
		case note.Warning:
			return 0
		case note.Files == nil:
			return 1
		}
		return 2
	}
	return slices.SortedStableFunc(slices.Values(n.all), func(a, b *Note) int { return rank(a) - rank(b) })
}

// Source names the job or the files that the note concerns.
func (n *Note) Source(v wording.Voice) string {
	switch {
	case n.Files == nil:
		return string(n.Job)
	case n.Warning && n.First > 0:
		first := v.T("%s at %s", n.Files[0], strconv.FormatInt(int64(n.First), 10))
		return v.List(append([]string{first}, n.Files[1:]...), 1)
	}
	return v.List(n.Files, 1)
}

// Line says the whole note.
func (n *Note) Line(v wording.Voice) string {
	text := v.Labelled(n.Source(v), v.Say(n.What))
	if n.Count > 0 {
		text = v.T("%s (%s)", text, wording.Count(n.Count))
	}
	if n.Warning {
		return v.T("warning: %s", text)
	}
	return text
}
