package report

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"panhou/internal/report/wording"
)

// Printable makes text safe for a terminal: what would move the cursor, reorder the line or hide is spelled out, as \x1b or \u202e.
func Printable(s string) string { return wording.Visible(s) }

// Width returns the number of a terminal's columns that printable text takes: two for a Chinese character.
func Width(s string) int {
	if wording.IsPlain(s) {
		return len(s)
	}
	return uniseg.StringWidth(s)
}

// wrap breaks text into printable lines of a given width. If it needs more than most, the last one ends in "...".
func wrap(text string, width, most int) []string {
	const ellipsis = "..."
	var lines []string
	for text = Printable(text); text != ""; {
		line, rest := firstLine(text, width)
		if rest != "" && len(lines) == most-1 {
			line, _ = firstLine(text, width-len(ellipsis))
			return append(lines, line+ellipsis)
		}
		lines, text = append(lines, line), rest
	}
	return lines
}

// clip cuts text to a width.
func clip(text string, width int) string { return strings.Join(wrap(text, width, 1), "") }

// firstLine cuts text at a space or before a Chinese character, or failing those wherever the line is full.
func firstLine(text string, width int) (line, rest string) {
	used, cut := 0, 0
	for at, r := range text {
		if r == ' ' || unicode.Is(unicode.Han, r) {
			cut = at
		}
		if used += Width(string(r)); used > width && at > 0 {
			if cut < at/3 {
				cut = at
			}
			return strings.TrimRight(text[:cut], " "), strings.TrimLeft(text[cut:], " ")
		}
	}
	return text, ""
}
