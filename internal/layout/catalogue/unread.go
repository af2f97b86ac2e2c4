package catalogue

import (
	"regexp"
	"strings"

	"panhou/internal/layout/szse"
)

// An Unread is a kind of file that carries trades, in a layout that is not read. One with rows makes its date incomplete.
type Unread struct {
	Name  string
	Names *regexp.Regexp // as Kind.Names
	// Quiet, where it is set, matches the whole text of a file of a day with no trades.
	Quiet *regexp.Regexp

	restates func(kind, unit string) bool
}

const (
	// depositoryEnd is what follows the kind in a name of the depository's: a batch, a clearing number and a day.
	depositoryEnd = `\w*?(?:(?P<date>20\d{6})\.dbf|\.(?P<mdd>[1-9abc][0-3]\d)(?:\.dbf)?|\.dbf)$`
	datedDBF      = `[_-]?(?:(?P<date>20\d{6})|(?P<mmdd>[01]\d[0-3]\d)|\w*?)\.dbf$`
)

var unreadKinds = []*Unread{
	// Shanghai's negotiated bond trades and repos
	{Name: "zgh", Names: regexp.MustCompile(`^zgh\w*?(?:-?(?P<date>20\d{6}))?\.(?:txt|dbf)$`),
		Quiet: regexp.MustCompile(`^\d[\d:./ -]*\| *0+ *\|?$`)},
	// the depository's detail for Beijing
	{Name: "bjsmx", Names: regexp.MustCompile(`^bjsmx` + depositoryEnd)},
	// a custodian bank's negotiated bond trades and repos
	{Name: "bj", Names: regexp.MustCompile(`^bj[a-z]{4}(?:[_-]?(?P<date>20\d{6}))?\.dbf$`)},
	// the trades of another of Shanghai's platforms
	{Name: "ghNN", Names: regexp.MustCompile(`^gh\d\d[0-9a-z]+?(?:[_-](?P<date>20\d{6}))?\.txt$`)},
	// Hong Kong Connect contract notes, with no execution_aggr of platform 5
	{Name: "hkexecution_tax", Names: regexp.MustCompile(`^hkexecution_tax(?:_.*?)??(?:_(?P<date>20\d{6}))?\.tsv$`),
		restates: func(kind, unit string) bool {
			return kind == szse.Executions.Name && strings.TrimLeft(unit[strings.LastIndexByte(unit, '_')+1:], "0") == "5"
		}},
	// trade reports of Shenzhen's earlier system
	{Name: "sjshb", Names: regexp.MustCompile(`^sjs(?:zh)?hb` + datedDBF)},
	// Beijing's and NEEQ's trade reports
	{Name: "nqhb", Names: regexp.MustCompile(`^nqhb` + datedDBF)},
	// the depository's detail for Stock Connect
	{Name: "hk_jsmx", Names: regexp.MustCompile(`^(?:hk_jsmx|szhk_sjsmx)` + depositoryEnd)},
	// the depository's detail for options
	{Name: "op_jsmx", Names: regexp.MustCompile(`^(?:op|sq)_jsmx` + depositoryEnd)},
	// the depository's detail for interbank bonds
	{Name: "fi_jsmx", Names: regexp.MustCompile(`^(?:fi_jsmx|szyh_sjsmx)` + depositoryEnd)},
	// the depository's detail for collateral
	{Name: "dbpjsmx", Names: regexp.MustCompile(`^dbpjsmx` + depositoryEnd)},
}

// UnreadByName returns the unread kind that a base name belongs to, or nil. Ask ByName first.
func UnreadByName(name string) *Unread {
	name = PlainName(name)
	for _, kind := range unreadKinds {
		if kind.Names.MatchString(name) {
			return kind
		}
	}
	return nil
}

// Label reads a base name. Digits that are no date say nothing.
func (u *Unread) Label(name string) Label {
	label, _ := labelBy(u.Names, name)
	return label
}

// IsRestatedBy reports whether a file of the same date holds the same trades.
func (u *Unread) IsRestatedBy(kind, unit string) bool {
	return u.restates != nil && u.restates(kind, unit)
}

// IsEmpty reports whether a file has no rows, by its first bytes as Head gives them.
func (u *Unread) IsEmpty(head []byte) bool {
	if table, isDBF := peekDBF(head); isDBF {
		return table.empty
	}
	text := strings.Trim(string(head), " \t\r\n\x1a")
	return text == "" || u.Quiet != nil && u.Quiet.MatchString(text)
}

// noTrades matches the names of what the exchanges and the depository send beside the day's trades.
var noTrades = regexp.MustCompile(`^(?:` + strings.Join([]string{
	// Shanghai: holdings and entitlements, prices and notices, the morning's lists
	`(?:jckz|zzh|zqy|kye|khl|hold03|qtyw03|jygkxx|zsbx|clpr03|prestlp03|bondnegorefpx|bjsp|bjmx|bjqb|se015|mktdt|` +
		`cpxx|reff0[34]|exra04|zxjc|kxx|gzlx|dbp|products)[\w-]*\.(?:txt|dbf|xml)`,
	// Shenzhen: votes, limits and prices, the morning's lists
	`(?:evotereport|reducequota|fundquota|\w+closemd|hkexclpr04|hkexreff04|hkexzxjc|pcf|bondinvestorinfo|bondtraderinfo)_[\w-]*\.(?:csv|xml|txt|tsv)`,
	`(?:pre_)?(?:securities|securityswitch|indexinfo|cnindex|stat|imcexchangerate|tripartyrepobasket|optioncombinationstrategy|` +
		`bondmbrinfo|bondtradingbidbookinginfo|\w*params)_\d{8}\.xml`,
	// Quotes and orders of Shenzhen and Beijing, and the depository's other files, of which some have the columns of one that is read
	`(?:sjs(?:hq|xx|zs|wt|tj|fx|fw|qs0)|nq(?:wt|hq|xx)|c_sjs|bjs|szhk_|szyh_|sq_|hk_|op_|fi_|dbp|zjye|zjbd)` + depositoryEnd,
	// The file transfer's own, and checksums
	`.*\.(?:flag|suc|err|reply|ok|md5|sha1|sha256)`,
}, "|") + `)$`)

// HoldsNoTrades reports whether a base name is of a kind that is known to hold none. Ask UnreadByName first.
func HoldsNoTrades(name string) bool { return noTrades.MatchString(PlainName(name)) }
