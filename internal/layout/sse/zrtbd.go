package sse

import (
	"errors"
	"regexp"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// ZRTBD lists the securities that may be lent today.
var ZRTBD = &layout.Kind{
	Name:      "zrtbd",
	Title:     "Securities that may be lent (转融通标的证券清单)",
	Pattern:   "zrtbdMMDD.txt",
	Class:     layout.Reference,
	Job:       record.JobReference,
	Names:     regexp.MustCompile(`^zrtbd(?P<mmdd>\d{4})\.txt$`),
	NeedsDate: true,
	Tables:    []*layout.Table{zrtbdTable},
	Read:      layout.PipeTable("zrtbd", zrtbdTable),
}

var zrtbdTable = &layout.Table{
	Name:    "zrtbd",
	Meaning: "Securities that may be lent, term by term (转融通标的证券清单)",
	Finish:  listLendable,
	Columns: []layout.Column{
		{Name: "security", Type: layout.Code, Width: 6, Meaning: "security (证券代码)"},
		{Name: "term", Type: layout.Number, Width: 5, Meaning: "term in days (期限)"},
		{Name: "rate", Type: layout.Number, Width: 10, Places: 3, Meaning: "rate in % (费率)"},
		{Name: "spare", Width: 40, Meaning: "not in use (备用)"},
	},
}

var errNoSecurityListed = errors.New("names no security")

func listLendable(row *layout.Row) error {
	if row.Get("security") == "" {
		return row.Refuse("security", errNoSecurityListed)
	}
	row.Sink.Listing(record.Listing{
		List: record.Lendable, Security: row.Get("security"), Term: row.Decimal("term"), Rate: row.Decimal("rate"),
	})
	return nil
}
