package wording

import (
	"panhou/internal/lang"
	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/job"
	"panhou/internal/record"
	"panhou/store"
)

var jobNames = func() map[store.Job]lang.Message {
	names := map[store.Job]lang.Message{"": lang.M("Records of no job")}
	for _, j := range catalogue.Jobs(job.Site{}) {
		names[j.Name] = j.Title
	}
	return names
}()

var kindNames = map[store.BreakKind]lang.Message{
	store.Mismatch:        lang.M("mismatch"),
	store.ExchangeOnly:    lang.M("only at the exchange"),
	store.CaptureOnly:     lang.M("only in the capture"),
	store.Duplicate:       lang.M("duplicate row"),
	store.UnknownBusiness: lang.M("unknown business"),
	store.NotListed:       lang.M("not listed"),
	store.NotOpen:         lang.M("not open"),
	store.RateDiffers:     lang.M("rate differs"),
	store.BadQuantity:     lang.M("bad quantity"),
	store.Declined:        lang.M("vote declined"),
	store.SequenceGap:     lang.M("sequence gap"),
	store.DepositoryOnly:  lang.M("only at the depository"),
	store.DoesNotAddUp:    lang.M("does not add up"),
	store.Overfill:        lang.M("overfill"),
}

var statusNames = map[store.BreakStatus]lang.Message{
	store.BreakOpen:     lang.M("open"),
	store.BreakResolved: lang.M("resolved"),
	store.BreakCleared:  lang.M("cleared"),
}

var stateNames = map[store.FileState]lang.Message{
	store.FileLoaded:   lang.M("loaded"),
	store.FileReplaced: lang.M("superseded"),
	store.FileUnloaded: lang.M("withdrawn"),
	store.FileRefused:  lang.M("refused"),
	store.FileSettled:  lang.M("refused, since settled"),
}

var sideNames = map[record.Side]lang.Message{record.Buy: lang.M("buy"), record.Sell: lang.M("sell")}

// JobTitle says what a job reconciles. A firm's own goes by the two sides that its totals name, so that an old date
// needs no settings; without them it is blank.
func (v Voice) JobTitle(job store.Job, left, right string) string {
	if title, ok := jobNames[job]; ok {
		return v.Say(title)
	} else if left == "" || right == "" {
		return ""
	}
	return v.T("%s against %s", left, right)
}

func isBuiltIn(job store.Job) bool {
	_, ok := jobNames[job]
	return ok
}

// Kind names a kind of break.
func (v Voice) Kind(kind store.BreakKind) string { return name(v, kindNames, kind) }

// Status names a break's status.
func (v Voice) Status(status store.BreakStatus) string { return name(v, statusNames, status) }

// State names a stored file's state.
func (v Voice) State(state store.FileState) string { return name(v, stateNames, state) }

// Side names a side.
func (v Voice) Side(side record.Side) string { return name(v, sideNames, side) }

// Field names a field of a record.
func (v Voice) Field(field string) string {
	if d, known := record.Define(record.Field(field)); known {
		return v.Say(d.Title)
	}
	return field
}

// Fields lists fields of a record.
func (v Voice) Fields(fields []string) string {
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = v.Field(field)
	}
	return v.List(names, len(names))
}

// name falls back on the code itself, so that a new one shows rather than vanishes.
func name[T ~string](v Voice, names map[T]lang.Message, code T) string {
	if m, ok := names[code]; ok {
		return v.Say(m)
	}
	return string(code)
}
