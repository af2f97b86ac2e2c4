package decision

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"panhou/internal/report/wording"
)

// Nobody stands for a blank assignee.
const Nobody = "nobody"

// row compares a row's cells with its stamp. A row without one is taken to have had both cells blank.
func (t *table) row(cells []string, line int) (Row, error) {
	row := Row{Place: fmt.Sprintf("line %d", line)}
	if t.sheet != "" {
		row.Place = fmt.Sprintf("sheet %s, row %d", t.sheet, line)
	} else if width := len(t.header); len(cells) <= max(t.id, t.resolution, t.assignee, t.stamp) || len(cells) > width && strings.Join(cells[width:], "") != "" {
		return row, fmt.Errorf("the row has %d fields, but the header %d", len(cells), width)
	}
	cell := func(column int) string {
		if column < 0 || column >= len(cells) {
			return ""
		}
		text, _ := t.set.Decode([]byte(cells[column]))
		if text = strings.TrimSpace(text); t.sheet == "" {
			return wording.Undefuse(text)
		}
		return text
	}
	row.ID = strings.ToLower(cell(t.id))
	was := stamp{assignee: cellDigest(""), resolution: cellDigest("")}
	if text := cell(t.stamp); text != "" {
		var ok bool
		if was, ok = parseStamp(text); !ok {
			return row, fmt.Errorf("%q is no stamp: leave that column as the report had it", text)
		}
		row.stamp = &was
	}
	if text := cell(t.resolution); t.resolution >= 0 && cellDigest(text) != was.resolution {
		if row.Rewrites = was.resolution != cellDigest(""); !row.Rewrites {
			row.Resolution = text
		}
	}
	if text := cell(t.assignee); t.assignee >= 0 && cellDigest(text) != was.assignee {
		if row.Assigns = true; !strings.EqualFold(text, Nobody) {
			row.Assignee = text
		}
	}
	if strings.ContainsRune(row.Resolution+row.Assignee, utf8.RuneError) { // an event can never be corrected
		return row, fmt.Errorf("the text is not %s: save the file as UTF-8, or name its character set with --encoding", t.set)
	}
	if row.ID == "" && (row.Resolution != "" || row.Assigns) {
		return row, errors.New("the row has a decision, but no break id")
	}
	return row, nil
}
