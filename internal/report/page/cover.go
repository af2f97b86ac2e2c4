package page

import (
	"slices"

	"github.com/rivo/uniseg"

	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
	"panhou/store"
)

// The first page must print as one sheet of A4. Its room is counted in lines, as page.css sets them for a print.
const (
	coverLines   = 27  // for the jobs and the lists, beside the heading and the signatures
	lineWidth    = 112 // columns that surely fit a line; a Chinese character takes two
	longestItem  = 3   // lines, past which a print cuts an item
	longestCause = 4   // the same, for the reason to sign a date that is not clear
	longestNote  = 60  // columns of a signer's note that surely fit above the name
	oneColumn    = 6   // jobs, past which they are in two tables
	mostJobs     = 22  // past which the rest share a line
)

// A cover is the first page. Whatever it cuts or leaves out is whole in the pages after it.
type cover struct {
	Tables                     [][]dossier.JobLine
	Folded                     bool // some jobs share the last line
	Missing, NotCovered, Terms excerpt
	Loaded                     int // files
}

// An excerpt is the start of a list.
type excerpt struct {
	All   []string
	shown int
}

func (e excerpt) Shown() []string { return e.All[:e.shown] }
func (e excerpt) More() int       { return len(e.All) - e.shown }

// IsCut reports whether a print of the first page lacks any of the list.
func (e excerpt) IsCut() bool {
	return e.More() > 0 || slices.ContainsFunc(e.All, func(item string) bool { return lines(item) > longestItem })
}

func lines(text string) int {
	return (uniseg.StringWidth(wording.Visible(text)) + lineWidth - 1) / lineWidth
}

func newCover(d *dossier.Dossier, v wording.Voice) *cover {
	c := &cover{Missing: excerpt{All: d.Missing(v)}, NotCovered: excerpt{All: d.NotCovered(v)}, Terms: excerpt{All: d.Terms(v)}}
	for _, f := range d.Files {
		if f.State == store.FileLoaded {
			c.Loaded++
		}
	}
	jobs := dossier.Fold(d.Lines, mostJobs)
	c.Folded = len(jobs) < len(d.Lines)
	height := len(jobs)
	if height > oneColumn {
		height = (height + 1) / 2
	}
	c.Tables = slices.Collect(slices.Chunk(jobs, max(height, 1)))
	room := coverLines - height*5/4 // a row is taller than a line
	if despite := d.Heading.SignedDespite(); despite != "" {
		room -= 2 + min(lines(despite)+1, longestCause)
	}
	share(room, &c.Missing, &c.NotCovered, &c.Terms)
	return c
}

// share gives each list an item in turn. The first of each shows whatever the room.
func share(room int, lists ...*excerpt) {
	for grew := true; grew; {
		grew = false
		for _, e := range lists {
			if e.More() == 0 {
				continue
			}
			if need := min(lines(e.All[e.shown]), longestItem); need <= room || e.shown == 0 {
				e.shown, room, grew = e.shown+1, room-need, true
			}
		}
	}
}

// SignersWords returns the reason and the notes that a print of the first page may have cut.
func (v view) SignersWords() (words []string) {
	if despite := v.Heading.SignedDespite(); lines(despite)+1 > longestCause {
		words = append(words, v.V.T("Signed although it is not clear:")+" "+despite)
	}
	for _, place := range v.Heading.Places(v.V) {
		if place.Signature != nil && uniseg.StringWidth(place.Note) > longestNote {
			words = append(words, v.V.Labelled(place.Who, place.Note))
		}
	}
	return words
}
