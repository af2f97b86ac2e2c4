package job

import (
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
)

// A Rule says what becomes of the records that its terms take.
type Rule struct {
	Title    string // the business, for the manual
	Inferred bool   // no specification states it
	Mode     Mode
	// Left is the side whose rows are counted as matched; Right is what they are set against. The side that a rule
	// leaves out is its line's.
	Left, Right []Term
	Reason      Reason // why, under Unchecked and SetAside, and for a Sum that is not compared

	// Line is shared by the rules whose records may be paired or added up together, which must have one Key. It goes
	// into the ids of breaks that only a fill names, so a released one never changes.
	Line string
	// Platform is the one on which the other side must be present. Blank means that of the record's own business.
	Platform string
	// When limits the rule to dates on which a file of one of these kinds has come, or is expected.
	When []record.Source
	// Without a file that it Wants, the rule is skipped with a note. Without one that it Needs, its records are held.
	// Beside these, a rule under Pair, or a Sum with Lacking left as Unpaired, needs the other side of each record.
	Wants, Needs []File

	Key     record.Fields // what says that two records are of one trade, or of one sum
	Compare record.Fields // for a pair, the left record's rule decides
	// Optional are those of Compare that a source may leave out, and that are compared only where both have a value.
	// The fields that are not record.Fixed need not be listed: they are compared only where both carry them.
	Optional record.Fields
	Exact    bool // amounts must be equal. Otherwise they may differ by less than 0.01, as files keep two places
	Worth    Worth

	Pairing
	Summing
	Checks []Check // under Verify, in order: a record gives only its first failure

	NoTrade bool // its rows are no trades, so the jobs that follow leave them out
	Legs    bool // its fills are not parts of their order's quantity, and cannot overfill it
	// Excused records need no partner: left over, or with no other side, they are unchecked or set aside for Excuse.
	Excused []Term
	Excuse  Reason
}

// A Mode is what a rule does.
type Mode int

// The modes.
const (
	Pair      Mode = iota // one to one, by the passes
	Sum                   // the sums of each key
	Verify                // each record by itself
	Unchecked             // nothing can be compared
	SetAside              // no partner is expected
	Unknown               // each record is an unknown_business break, unless the settings list its business as unchecked
	MustTrade             // an order is a break unless a row or a fill has its order_ref
	Pay                   // no outcome: each record's net is added to its cash account's
)

// Pairing is what only a rule under Pair says.
type Pairing struct {
	// Related are the fields of which two records that differ must share one, to be a mismatch. Nil pairs any two of
	// one key. With the order_ref among them, records that are alike in all but their key are paired last.
	Related record.Fields
	// SameBusiness says that two records that both name a business must name the same one.
	SameBusiness bool
	// AnyBusiness is the business of a fill that does not say which of the rule's it is.
	AnyBusiness string
	// Must are tests of the left record alone. A pair differs in the field of each that fails.
	Must []Test
	// Spare reports need no row when another report of their order has one.
	Spare []Term
	// Cancels is the field in which a record names the order_ref of one that it cancels. The two need no rows.
	Cancels record.Field
	// Parts is the field that tells apart the parts of one trade on the right, which are added up before pairing.
	Parts record.Field
}

// Summing is what only a rule under Sum says. Decimals are added up, and texts must be the same on both sides.
type Summing struct {
	Lacking Lacking
	// Calls is the name under which a difference is reported, if not that of its field.
	Calls record.Field
	// Says is the detail of a does_not_add_up break. Its two %s are the sides' sums.
	Says lang.Message
	// Each splits the left side by a field. Each part is set against the whole of the right.
	Each record.Field
	// Slack is the part of a record's first compared number that may be left out: of every record, or of none.
	Slack record.Field
	// Lots give the shares in one unit of quantity, for a row of the left that does not carry its own: the first that
	// fits. A record of the right with none has that of its order's rows.
	Lots []Lot
	// OmitsOverflow sets aside a key with an overflowed quantity, which would otherwise be unchecked.
	OmitsOverflow bool
	CountsKeys    bool // matched and unchecked count keys, and not rows
	Few           bool // keys are few and large, so Uncounted records are added up as they come
	Pays          bool // a left side with no right is money that no other rule has seen, and goes to Pay
}

// Lacking is what a key with records on only one side is.
type Lacking int

// The meanings of a lacking side. Under the last two, a difference is a does_not_add_up break.
const (
	Unpaired    Lacking = iota // exchange_only or capture_only
	CountsZero                 // the other side's sums must be 0
	NotCompared                // unchecked
)

// A Lot is the shares in one unit of quantity.
type Lot struct {
	Where  []Test
	Shares decimal.Decimal
}

// Worth says what money a record stands for, in control totals and as a break's stake.
type Worth struct {
	Basis Basis
	Times decimal.Decimal // multiplies what Priced and Face work out; blank is 1
}

// A Basis is what a record's worth comes from.
type Basis int

// The bases.
const (
	Amount    Basis = iota // its amount, if it has one
	Priced                 // that, or else price × quantity; under Sum, always the latter
	Principal              // its amount, or else its settlement amount; its price is a rate
	Face                   // its quantity; its price is a rate
	Nothing
)

// A Reason says why records were not matched. A %s in what it Says is their business.
type Reason struct {
	Code record.Reason
	Says lang.Message
}

// A File is one that a rule wants or needs.
type File struct {
	Kind record.Source
	// Batches must all be covered, for each unit that has a file of the kind, under the scope that Batch spells.
	Batches []string
	DayBack bool // of the trading day before
	// SameUnit says that it must be of the unit of the record's own file, where both name one.
	SameUnit bool
	Always   bool // without it the date is incomplete, even when no record waits for it
}

// Batch returns the scope that a file covers when it is, or holds, one of a unit's batches.
func Batch(name, unit string) string { return name + " " + unit }

// Reasons that several markets give.
var (
	NoReport = Reason{"no_report", lang.M("%s rows, which have no execution report", "")}
)
