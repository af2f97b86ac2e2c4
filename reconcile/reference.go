package reconcile

import (
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// lists are the morning's lists.
type lists struct {
	loaded     map[record.List]bool
	bySecurity map[listed][]record.Listing
	meetings   map[decimal.Decimal][]record.Listing
}

type listed struct {
	list     record.List
	security string
}

func newLists(inputs store.Inputs) *lists {
	l := &lists{map[record.List]bool{}, map[listed][]record.Listing{}, map[decimal.Decimal][]record.Listing{}}
	for _, file := range inputs.Files {
		if file.State == store.FileLoaded { // an empty list is named by its kind alone
			l.loaded[record.List(file.Kind)] = true
		}
	}
	for _, entry := range inputs.Listings {
		key := listed{entry.List, entry.Security}
		l.loaded[entry.List], l.bySecurity[key] = true, append(l.bySecurity[key], entry)
		if entry.List == record.Meetings {
			l.meetings[entry.Meeting] = append(l.meetings[entry.Meeting], entry)
		}
	}
	for _, file := range inputs.Files {
		for _, list := range choose(file.State == store.FileRefused, listsIn(file.Kind), nil) {
			delete(l.loaded, list) // what is loaded of it may be what that file corrects
		}
	}
	return l
}

// listsIn returns the lists that a kind of file holds.
func listsIn(kind string) []record.List {
	if kind == "fjyxml" {
		return []record.List{record.FundOrders, record.BondOrders}
	}
	return []record.List{record.List(kind)}
}

func (l *lists) of(list record.List, security string) []record.Listing {
	return l.bySecurity[listed{list, security}]
}

// A check tests one record against one list.
type check struct {
	applies func(*item) bool // nil for every record of its rule
	list    record.List      // blank if it needs none
	// perSecurity says that each security has a file of its own, so that one with no entry is skipped.
	perSecurity bool
	// test is given the list's entries for the record's security.
	test func(it *item, entries []record.Listing, all *lists) failure
}

// A failure is what a check found. The zero failure is none.
type failure struct {
	kind   store.BreakKind
	fields fieldSet
	detail lang.Message
}

// checkLists reports a record's first failure.
func (w *worker) checkLists(it *item, checks []check) {
	if len(checks) == 0 || w.sides.isMuted(record.JobReference, it.Unit) {
		return
	}
	for _, c := range checks {
		if c.applies != nil && !c.applies(it) {
			continue
		}
		w.active[record.JobReference] = true
		entries := w.lists.of(c.list, it.Security)
		if c.list != "" && !w.lists.loaded[c.list] || c.perSecurity && entries == nil {
			w.note(record.JobReference, lang.M("records not checked against %s, which is not loaded for them", string(c.list)))
			continue
		}
		if failed := c.test(it, entries, w.lists); failed.kind != "" {
			f := unpaired(it)
			f.job, f.kind, f.fields, f.detail = record.JobReference, failed.kind, failed.fields, failed.detail
			w.report(&f)
			return
		}
	}
}
