package wording

import (
	"regexp"
	"strings"

	"panhou/internal/lang"
	"panhou/store"
)

// A table in English is headed by the keys of its JSON, and holds their codes. These are what other languages translate.
var (
	columnNames = byFormat(lang.M("id"), lang.M("job"), lang.M("kind"), lang.M("status"), lang.M("fields"), lang.M("stake"),
		lang.M("assignee"), lang.M("resolution"), lang.M("action"), lang.M("role"), lang.M("outcome"), lang.M("file"),
		lang.M("position"), lang.M("found_by"), lang.M("text"), lang.M("records"), lang.M("breaks"), lang.M("totals"),
		lang.M("trades"), lang.M("price_x_quantity"), lang.M("overflowed"),
		lang.M("verdict"), lang.M("open_breaks"), lang.M("signed"), lang.M("report"), lang.M("jobs"), lang.M("files"),
		lang.M("refused"), lang.M("history"), lang.M("lacks"), lang.M("reconciled_at"), lang.M("version"), lang.M("day"),
		lang.M("what"), lang.M("name"), lang.M("rows"), lang.M("loaded_at"), lang.M("error"), lang.M("notes"),
		lang.M("level"), lang.M("signatures"), lang.M("at"), lang.M("who"), lang.M("note"), lang.M("despite"),
		lang.M("orders"), lang.M("events"), lang.M("runs"), lang.M("signed_versions"), lang.M("reason"), lang.M("bytes"),
		lang.M("integrity"), lang.M("class"), lang.M("pattern"), lang.M("holds"), lang.M("view"), lang.M("meaning"),
		lang.M("column"), lang.M("type"), lang.M("matched"), lang.M("unchecked"), lang.M("held"), lang.M("exchange_rows"),
		lang.M("captured"))

	codeNames = map[string]map[string]lang.Message{
		"role":      byFormat(lang.M("exchange"), lang.M("fill"), lang.M("order"), lang.M("cancel"), lang.M("depository"), lang.M("own")),
		"outcome":   byFormat(lang.M("matched"), lang.M("unchecked"), lang.M("break"), lang.M("replay"), lang.M("set_aside"), lang.M("held")),
		"action":    byFormat(lang.M("resolved"), lang.M("assigned"), lang.M("signed"), lang.M("countersigned"), lang.M("waived"), lang.M("unwaived")),
		"signed":    byFormat(lang.M("no"), lang.M("signed"), lang.M("countersigned"), lang.M("changed")),
		"report":    byFormat(lang.M("current"), lang.M("out of date")),
		"history":   byFormat(lang.M("exported"), lang.M("pruned")),
		"level":     byFormat(lang.M("note"), lang.M("warning")),
		"integrity": byFormat(lang.M("ok")),
		"class":     byFormat(lang.M("exchange"), lang.M("reference"), lang.M("capture"), lang.M("own")),
		"status": byFormat(lang.M("open"), lang.M("resolved"), lang.M("cleared"), lang.M("accepted"), lang.M("rejected"), lang.M("cancelled"),
			lang.M("no_trade"), lang.M("no_row"), lang.M("declined"), lang.M("correction"), lang.M("bust"), lang.M("pruned"), lang.M("kept")),
		"found_by": byFormat(lang.M("order"), lang.M("order_ref"), lang.M("order_id"), lang.M("trade_id"), lang.M("account")),
	}
)

// chineseTerm is the exchange's own name for something, as the catalogue has it after ours.
var chineseTerm = regexp.MustCompile(`\(([^()]*\p{Han}[^()]*)\)$`)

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
	case column == "verdict":
		return v.Verdict(store.Verdict(value))
	case column == "reason", column == "error":
		return v.Lang.Error(value)
	case column == "status" && stateNames[store.FileState(value)].Format != "":
		return v.State(store.FileState(value))
	case column == "history" && strings.Contains(value, ","):
		first, rest, _ := strings.Cut(value, ",")
		return v.List([]string{v.Code(column, first), v.Code(column, rest)}, 2)
	case column == "holds", column == "meaning":
		if term := chineseTerm.FindStringSubmatch(value); term != nil {
			return term[1]
		}
	}
	return name(v, codeNames[column], value)
}
