// Package decision takes back what an operator has typed into a report's workbook or CSV.
package decision

import (
	"crypto/sha256"
	"encoding/hex"
	"regexp"
	"strconv"
	"strings"

	"panhou/internal/decimal"
	"panhou/internal/report/wording"
	"panhou/store"
)

// A stamp says how a row stood when its report was written. It is in the row, so that it survives sorting, filtering
// and copying, and it starts with a letter, so that no spreadsheet takes it for a number.
type stamp struct {
	lastEvent                    int64  // of the database
	values, assignee, resolution string // digests
}

// Stamp returns the last cell of a break's row.
func Stamp(b *store.Break, resolution string, lastEvent int64) string {
	return "r" + strconv.FormatInt(lastEvent, 10) + "-" + valuesDigest(b) + "-" + cellDigest(b.Assignee) + "-" + cellDigest(resolution)
}

var stampForm = regexp.MustCompile(`^r(\d{1,18})-([0-9a-f]{10})-([0-9a-f]{10}|0)-([0-9a-f]{10}|0)$`)

func parseStamp(text string) (s stamp, ok bool) {
	parts := stampForm.FindStringSubmatch(text)
	if parts == nil {
		return s, false
	}
	lastEvent, err := strconv.ParseInt(parts[1], 10, 64)
	return stamp{lastEvent, parts[2], parts[3], parts[4]}, err == nil
}

// valuesDigest ties a stamp to one break with one set of values, in whichever database.
func valuesDigest(b *store.Break) string {
	var memory [512]byte
	text := append(memory[:0], b.ID...)
	for _, r := range [...]*store.Located{b.Exchange, b.Capture} {
		if text = append(text, '\n'); r != nil {
			for _, value := range r.Values() {
				text = append(append(text, *value...), 0)
			}
		}
	}
	return digest(text)
}

// cellDigest is the same for a text and for what a report and a spreadsheet make of it: hidden characters spelled out,
// other line ends, an apostrophe before it, or a number without its zeros.
func cellDigest(text string) string {
	if text == "" {
		return "0"
	}
	text = strings.Join(strings.Fields(wording.Visible(text, '\n', '\t')), " ")
	text = strings.TrimLeft(text, "' ")
	if number, err := decimal.Parse(text); err == nil {
		text = string(number)
	}
	return digest([]byte(text))
}

func digest(text []byte) string {
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:5])
}
