package sse

import "regexp"

// unitDBF and unitTXT match a prefix, a unit and a date. The rows hold both, so a name may lack either.
func unitDBF(prefix string) *regexp.Regexp { return unitName(prefix, `20\d\d[01]\d[0-3]\d`, "dbf") }
func unitTXT(prefix string) *regexp.Regexp { return unitName(prefix, `20\d{6}`, "txt") }

func unitName(prefix, date, extension string) *regexp.Regexp {
	return regexp.MustCompile(`^` + prefix + `(?P<unit>[0-9a-z]{5,8}?)?(?:[_-]?(?P<date>` + date + `))?\.` + extension + `$`)
}
