package xlsx

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"panhou/internal/decimal"
)

// A format is what a cell's style says about the meaning of its number.
type format struct {
	isTime bool // a count of days
	digits int  // of a code that is shown with leading zeros
}

var (
	// literal is what a format shows as it is, or uses for colour and locale.
	literal   = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|(?i:general|g/\S*)`)
	timeParts = regexp.MustCompile(`(?i)[ymdhs]`)
)

func formatOf(id int, code string) format {
	switch {
	case code == "": // one of Excel's own, among which are those of its Chinese editions
		return format{isTime: id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58}
	case strings.Trim(code, "0") == "":
		return format{digits: min(len(code), exactDigits)}
	}
	return format{isTime: timeParts.MatchString(literal.ReplaceAllString(code, ""))}
}

func (b *Book) readStyles(part string) error {
	type numberFormat struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Own   []numberFormat `xml:"numFmts>numFmt"`
		Cells []numberFormat `xml:"cellXfs>xf"`
	}
	err := decodePart(b, part, &styles)
	own := map[int]format{}
	for _, f := range styles.Own {
		own[f.ID] = formatOf(f.ID, f.Code)
	}
	for _, cell := range styles.Cells {
		f, isOwn := own[cell.ID]
		if !isOwn {
			f = formatOf(cell.ID, "")
		}
		b.formats = append(b.formats, f)
	}
	return err
}

// exactDigits is how many digits a spreadsheet keeps.
const exactDigits = 15

// number writes a number cell. The cell holds binary floating point, and rounding that to the digits which a
// spreadsheet keeps gives back the decimal that was typed: 33.079999999999998 is 33.08. A longer whole number is
// left with its exponent, by which readers know that an id has lost digits.
func (b *Book) number(value, style string) (text string, isNumber bool) {
	n, err := strconv.ParseFloat(value, 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
		return "", false
	}
	var f format
	if i, err := strconv.Atoi(style); err == nil && i >= 0 && i < len(b.formats) {
		f = b.formats[i]
	}
	const lastDay = 2958465 // of the year 9999
	if f.isTime && n >= 0 && n <= lastDay {
		return b.time(n), true
	}
	text = strconv.FormatFloat(n, 'E', exactDigits-1, 64)
	if d, err := decimal.Parse(text); err == nil && math.Abs(n) < 1e15 {
		text = string(d)
	}
	if len(text) < f.digits && !strings.ContainsAny(text, "-.") {
		text = strings.Repeat("0", f.digits-len(text)) + text
	}
	return text, true
}

// time writes a count of days, to the millisecond.
func (b *Book) time(days float64) string {
	start := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if b.from1904 {
		start = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	whole, fraction := math.Modf(days)
	t := start.AddDate(0, 0, int(whole)).Add(time.Duration(fraction * float64(24*time.Hour)).Round(time.Millisecond))
	switch {
	case whole == 0:
		return t.Format("15:04:05.000")
	case fraction == 0:
		return t.Format(time.DateOnly)
	}
	return t.Format("2006-01-02 15:04:05.000")
}
