// Package fate has the codes for why a file's rows do not count. They are stored, and shown in the view files.
package fate

import (
	"panhou/internal/lang"
	"panhou/internal/record"
)

// Why a file was refused.
const (
	Damaged       record.Reason = "damaged"        // it cannot be read to its end
	Marker        record.Reason = "marker"         // it is not as its .flg says
	SeveralDates  record.Reason = "several_dates"  // damaged, and its rows are of more than one date
	Undated       record.Reason = "undated"        // nothing gives its date
	Ambiguous     record.Reason = "ambiguous"      // a different file claims its kind, unit and date
	Misnamed      record.Reason = "misnamed"       // a transfer file under a name that is not its own
	Unread        record.Reason = "unread"         // it holds trades, in a layout that is not read
	UnreadArchive record.Reason = "unread_archive" // it may hold anything
	Pruned        record.Reason = "pruned"         // it has trades of a date that takes no more
)

// Why a file was ignored. One that the user named is refused instead for being Unknown.
const (
	Unknown        record.Reason = "unknown"
	NoTrades       record.Reason = "no_trades"
	Document       record.Reason = "document"
	Empty          record.Reason = "empty"
	Restated       record.Reason = "restated"
	BySettings     record.Reason = "ignore"
	Copy           record.Reason = "copy"
	GuessedDate    record.Reason = "guessed_date"
	Replaced       record.Reason = "replaced"
	Withdrawn      record.Reason = "withdrawn"
	MadeGood       record.Reason = "made_good"
	RefusedEarlier record.Reason = "refused_earlier"
)

var sentences = map[record.Reason]lang.Message{
	Unknown:        lang.M("of no known kind"),
	NoTrades:       lang.M("of a kind that holds no trades"),
	Document:       lang.M("a document with no table that is read"),
	Empty:          lang.M("has no rows"),
	Restated:       lang.M("restates a file that is loaded"),
	BySettings:     lang.M("set aside by ignore in the settings"),
	Copy:           lang.M("a copy of a file that is on record"),
	GuessedDate:    lang.M("empty and undated, where a file with rows is loaded"),
	Replaced:       lang.M("replaced by a later file"),
	Withdrawn:      lang.M("withdrawn with unload"),
	MadeGood:       lang.M("refused, and since made good"),
	Pruned:         lang.M("of a date that has been pruned"),
	RefusedEarlier: lang.M("refused earlier, and of other dates"),
}

// Why says in words why a file was ignored.
func Why(reason record.Reason) lang.Message { return sentences[reason] }

// IsUnread reports whether a file was refused only for a form that is not read. It may be sound, so it can be waived.
func IsUnread(reason record.Reason) bool { return reason == Unread || reason == UnreadArchive }
