package dossier

import (
	"cmp"
	"slices"
	"strings"

	"panhou/internal/report/wording"
	"panhou/store"
)

// NotCovered words what the verdict does not speak for, the most surprising first.
func (d *Dossier) NotCovered(v wording.Voice) (lines []string) {
	if len(d.Selected) > 0 {
		lines = append(lines, v.T("every job but these: %s", v.List(wording.Strings(d.Selected), len(d.Selected))))
	}
	var ofJobs []*Note
	for _, note := range d.Notes {
		switch {
		case note.IsTolerance():
		case note.Warning || note.IsIgnored():
			lines = append(lines, note.Line(v))
		case note.Files == nil:
			ofJobs = append(ofJobs, note)
		}
	}
	slices.SortStableFunc(ofJobs, func(a, b *Note) int { return cmp.Compare(b.Count, a.Count) }) // a first page shows only some
	var byJobs []string
	for _, note := range ofJobs {
		byJobs = append(byJobs, note.Line(v))
	}
	bySettings, otherFiles := d.ignoredLines(v)
	return slices.Concat(lines, bySettings, byJobs, otherFiles)
}

// Terms words the waivers, the tolerances that were used, and the settings and flags that bear on the verdict.
func (d *Dossier) Terms(v wording.Voice) (lines []string) {
	for _, w := range d.Heading.Waivers {
		lines = append(lines, w.Line(v))
	}
	for _, note := range d.Notes {
		if note.IsTolerance() {
			lines = append(lines, note.Line(v))
		}
	}
	for _, s := range d.Heading.Settings {
		lines = append(lines, s.String())
	}
	return lines
}

// Line says who waived what, and why.
func (w Waiver) Line(v wording.Voice) string {
	line := v.T("waived by %s at %s: %s", w.Who, wording.Instant(w.At), w.Note)
	if len(w.Covers) == 0 {
		return line
	}
	return v.T("%s (%s)", line, v.Clauses(w.Covers))
}

// String writes the setting as it is typed.
func (s Setting) String() string {
	switch {
	case s.Value == "":
		return s.Name
	case strings.HasPrefix(s.Name, "--"):
		return s.Name + " " + s.Value
	}
	return s.Name + " = " + s.Value
}

// Edition says which version a report is, or how it stands to the one that was signed.
func (h Heading) Edition(v wording.Voice) string {
	switch version := wording.Count(h.Version); {
	case h.Frozen:
		return v.T("version %s, as signed", version)
	case h.Changed:
		return v.T("not signed: the date has changed since version %s", version)
	case h.Version > 0:
		return v.T("a later copy; version %s is the one that was signed", version)
	}
	return v.T("not signed")
}

// A Place is where one person signs. Its Signature is nil until they have.
type Place struct {
	Role string
	*Signature
}

// Places returns those of the preparer, the checker and a manager. A date that has changed shows no one's signature,
// since they signed something else.
func (h Heading) Places(v wording.Voice) []Place {
	places := []Place{{Role: v.T("Prepared by")}, {Role: v.T("Reviewed by")}, {Role: v.T("Approved by")}}
	for i, s := range h.Signatures {
		switch {
		case h.Changed && !h.Frozen:
		case s.Counter:
			places[1].Signature = &h.Signatures[i]
		default:
			places[0].Signature = &h.Signatures[i]
		}
	}
	return places
}

// SignedDespite returns the reason for which this report's date was signed although it was not clear.
func (h Heading) SignedDespite() string {
	if h.Changed && !h.Frozen {
		return ""
	}
	return h.Despite
}

// IsTolerance reports whether the note counts pairs that agree only through a tolerance from the settings.
func (n *Note) IsTolerance() bool { return n.Reason == store.Reason("tolerance") }

// IsIgnored reports whether the note is of something that the settings set aside.
func (n *Note) IsIgnored() bool { return n.Reason == store.Reason("ignored") }
