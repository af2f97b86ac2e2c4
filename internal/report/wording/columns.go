package wording

import (
	"strings"

	"panhou/internal/lang"
	"panhou/store"
)

// A table in English is headed by the keys of its JSON, and holds their codes. These are what other languages translate.
var (
	columnNames = byFormat(lang.M("id"), lang.M("job"), lang.M("kind"), lang.M("status"), lang.M("fields"), lang.M("stake"),
		lang.M("assignee"), lang.M("resolution"), lang.M("action"), lang.M("role"), lang.M("outcome"), lang.M("file"),
		lang.M("position"), lang.M("found_by"), lang.M("text"), lang.M("records"), lang.M("breaks"), lang.M("totals"),
		lang.M("trades"), lang.M("price_x_quantity"), lang.M("overflowed"))

	codeNames = map[string]map[string]lang.Message{
		"role":    byFormat(lang.M("exchange"), lang.M("fill"), lang.M("order"), lang.M("cancel"), lang.M("depository"), lang.M("own")),
		"outcome": byFormat(lang.M("matched"), lang.M("unchecked"), lang.M("break"), lang.M("replay"), lang.M("set_aside"), lang.M("held")),
		"action":  byFormat(lang.M("resolved"), lang.M("assigned")),
		"status": byFormat(lang.M("open"), lang.M("resolved"), lang.M("cleared"), lang.M("accepted"), lang.M("rejected"), lang.M("cancelled"),
			lang.M("no_trade"), lang.M("no_row"), lang.M("declined"), lang.M("correction"), lang.M("bust")),
		"found_by": byFormat(lang.M("order"), lang.M("order_ref"), lang.M("order_id"), lang.M("trade_id"), lang.M("account")),
	}
)

func byFormat(messages ...lang.Message) map[string]lang.Message {
	all := map[string]lang.Message{}
	for _, m := range messages {
		all[m.Format] = m
	}
	return all
}

// Column heads a table, or its column, that JSON knows by a key.
func (v Voice) Column(key string) string {
	if m, ok := columnNames[key]; ok {
		return v.Say(m)
	} else if v.Lang != lang.Chinese {
		return key
	}
	return v.Field(key)
}

// Code says a value of such a column. One that is no code of ours stays as it is.
func (v Voice) Code(column, value string) string {
	switch {
	case v.Lang != lang.Chinese || value == "":
		return value
	case column == "side":
		return v.Side(store.Side(value))
	case column == "kind":
		return v.Kind(store.BreakKind(value))
	case column == "fields":
		return v.Fields(strings.Split(value, ","))
	}
	return name(v, codeNames[column], value)
}
