package store

import (
	"fmt"
	"slices"

	"panhou/internal/record"
)

func recordView(way blockSQL, name, meaning string, roles []Role, roleMeaning string, fields ...record.Field) View {
	return View{Name: name, Meaning: meaning, unpacks: true, roles: roles,
		Columns: slices.Concat([]ViewColumn{
			{Name: "date", Meaning: "the trade date, as 2026-03-16", sql: "block.date"},
			{Name: "role", Meaning: roleMeaning, sql: "block.role"},
			{Name: "source", Meaning: "the kind of exchange file, or the dialect of a capture", sql: "block.source"},
			{Name: "job", Meaning: "the job that takes it, if its source says", sql: text("block.job")},
		}, fieldColumns(way, fields...), []ViewColumn{
			{Name: "currency", Meaning: "CNY, USD, HKD or TWD, by its market and security", sql: currencySQL(way)},
			{Name: "outcome", Meaning: "matched, unchecked, break, set_aside or held; NULL until its date is reconciled", sql: outcomeSQL(way)},
			{Name: "file", Meaning: fileMeaning, sql: "file.name"},
			{Name: "position", Meaning: positionMeaning, Type: IntegerColumn, sql: way.position()},
			{Name: "more", Meaning: "a JSON object of the fields that only some records carry, a firm's own too: more ->> 'credit'", sql: way.value(record.FieldCount + 1)},
		}),
		from: recordsOf(way, fmt.Sprintf("block.role IN ('%s', '%s')", roles[0], roles[1])),
	}
}

// recordsOf is what a view selects from to have the loaded records, but for replays, of the blocks that pass a test.
func recordsOf(way blockSQL, test string) string {
	return fmt.Sprintf(`block
  CROSS JOIN file ON file.id = block.file
  LEFT JOIN outcome ON outcome.block = block.id
  CROSS JOIN %s
WHERE file.state = 'loaded' AND %s AND %s IS NOT '%c'`, way.each("block.records", "outcome.letters"), test, way.letter(), byte(Replay))
}

func tradesView(way blockSQL) View {
	view := recordView(way, "trades", "exchange rows and captured fills in one shape; replays drop out once their date is reconciled",
		[]Role{record.Exchange, record.Fill}, "exchange for the exchange's row, fill for the firm's capture",
		record.Unit, record.Business, record.TradeID, record.SideField, record.Leg, record.Account, record.Security,
		record.Quantity, record.Price, record.Amount, record.OrderRef, record.OrderID, record.Term, record.Time,
		record.Meeting, record.Motion, record.StatusField, record.OrderQuantity, record.Reverses)
	// The table's other fields come last, so that no column ever moves.
	further := record.Known(func(d record.Definition) bool {
		return d.Use == record.OfTrade && d.Field != record.Details &&
			!slices.ContainsFunc(view.Columns, func(c ViewColumn) bool { return c.field == d.Field })
	})
	view.Columns = append(view.Columns, fieldColumns(way, further...)...)
	return view
}

func ordersView(way blockSQL) View {
	return recordView(way, "orders", "captured orders, and the cancels that succeeded; second copies drop out once their date is reconciled",
		[]Role{record.Order, record.Cancel}, "order, or cancel with the order_ref of the order that it ended",
		record.Unit, record.Business, record.OrderRef, record.OrderID, record.SideField, record.Account, record.Security,
		record.Quantity, record.Price, record.Amount, record.Time, record.Meeting, record.Motion, record.StatusField,
		record.OtherAccount, record.OtherUnit)
}

// anyStatus is true of every break. It lets a date be looked up in their index, which starts with the status.
const anyStatus = `break.status IN ('open', 'resolved', 'cleared')`

// subjectRow is the record that a break is known by.
var subjectRow = jsonRow{"coalesce(break.exchange, break.capture)", "$[3]"}

func breaksView() View {
	columns := slices.Concat([]ViewColumn{
		{Name: "id", Meaning: "the break's id, the same in every rerun", sql: "break.id"},
		{Name: "date", Meaning: "the trade date", sql: "break.date"},
		{Name: "job", Meaning: "the job that found it", sql: "break.job"},
		{Name: "kind", Meaning: "mismatch, exchange_only, capture_only, and so on", sql: "break.kind"},
		{Name: "status", Meaning: "open, resolved or cleared", sql: "break.status"},
	}, fieldColumns(subjectRow,
		record.Unit, record.Business, record.TradeID, record.SideField, record.Leg, record.OrderRef, record.Account, record.Security,
	), []ViewColumn{
		{Name: "fields", Meaning: "the fields that differ or failed, with commas between", sql: text("break.fields")},
		{Name: "stake", Meaning: "the money at stake", Type: DecimalColumn, sql: text("break.stake")},
		{Name: "currency", Meaning: "the currency of the stake", sql: text("break.currency")},
		{Name: "detail", Meaning: "what the records do not show", sql: "break.detail ->> 'english'"},
		{Name: "cause", Meaning: "the likely cause, where the evidence gives one", sql: "cause.english"},
		{Name: "assignee", Meaning: "who is working on it", sql: text("break.assignee")},
		{Name: "found_at", Meaning: "when it was first found, in UTC", Type: InstantColumn, sql: "run.at"},
	})
	for _, side := range [...]string{"exchange", "capture"} {
		for _, c := range fieldColumns(jsonRow{"break." + side, "$[3]"}, record.Quantity, record.Price, record.Amount) {
			c.Name, c.Meaning = side+"_"+c.Name, fmt.Sprintf("the %s's %s", side, c.Name)
			columns = append(columns, c)
		}
	}
	return View{Name: "breaks", Meaning: "every break ever found, in its present state", Columns: columns,
		from:   "break CROSS JOIN run ON run.id = break.found LEFT JOIN cause ON cause.id = break.cause WHERE " + anyStatus,
		ofDate: " AND break.date = ?1"}
}

func eventsView() View {
	return View{Name: "events", Meaning: "each change in a break's life; nothing here is ever changed or removed", accrues: true,
		Columns: []ViewColumn{
			{Name: "break", Meaning: "the break's id", sql: "break"},
			{Name: "date", Meaning: "the break's trade date", sql: "date"},
			{Name: "number", Meaning: "puts a break's events in order; 0 for its finding", Type: IntegerColumn, sql: "number"},
			{Name: "at", Meaning: "when, in UTC", Type: InstantColumn, sql: "at"},
			{Name: "who", Meaning: "the user", sql: "who"},
			{Name: "action", Meaning: "found, changed, noted, assigned, resolved, reopened or cleared", sql: "action"},
			{Name: "note", Meaning: "why", sql: text("note")},
		},
		from: `(
  SELECT break.id AS break, break.date, 0 AS number, run.at, run.who, 'found' AS action, '' AS note
  FROM break CROSS JOIN run ON run.id = break.found WHERE ` + anyStatus + `
  UNION ALL
  SELECT event.break, break.date, event.id, event.at, event.who, event.action, event.note
  FROM event JOIN break ON break.id = event.break WHERE ` + anyStatus + `)`,
		ofDate: " WHERE date = ?1",
	}
}

func filesView() View {
	return View{Name: "files", Meaning: "every file that was ever seen",
		from: `(
  SELECT id, name, path, kind, unit, date, state, rows, size, sha256, error, loaded_at, loaded_by,
    ended_at, ended_by, end_note, replaced_by, reason FROM file WHERE state <> 'loading'
  UNION ALL
  SELECT NULL, name, path, kind, '', date, 'ignored', 0, size, sha256, '', seen_at, seen_by, '', '', '', NULL, reason FROM ignored
) AS file`,
		ofDate: " WHERE (" + ofDate + " OR state = 'ignored' AND date = ?1)",
		Columns: []ViewColumn{
			{Name: "id", Meaning: "its number in this database; NULL if it was ignored", Type: IntegerColumn, sql: "id"},
			{Name: "name", Meaning: "its name, with its archive", sql: "name"},
			{Name: "path", Meaning: "where it was read", sql: "path"},
			{Name: "kind", Meaning: "its kind", sql: text("kind")},
			{Name: "unit", Meaning: "the unit that it is for, if one", sql: text("unit")},
			{Name: "date", Meaning: "its date; a capture's newest; if it was ignored, that of the load", sql: "coalesce(nullif(date, ''), (SELECT max(date) FROM file_date WHERE file_date.file = file.id))"},
			{Name: "status", Meaning: "loaded, replaced, unloaded, ignored, refused, or settled for a refusal that holds up nothing", sql: "state"},
			{Name: "rows", Meaning: "the rows or records read from it", Type: IntegerColumn, sql: "rows"},
			{Name: "size", Meaning: "in bytes", Type: IntegerColumn, sql: "size"},
			{Name: "sha256", Meaning: "the SHA-256 of its bytes", sql: text("sha256")},
			{Name: "error", Meaning: "why it was refused", sql: text("error")},
			{Name: "loaded_at", Meaning: "when it was read, in UTC", Type: InstantColumn, sql: "loaded_at"},
			{Name: "loaded_by", Meaning: "by which user", sql: "loaded_by"},
			{Name: "ended_at", Meaning: "when it was replaced, unloaded or settled", Type: InstantColumn, sql: text("ended_at")},
			{Name: "ended_by", Meaning: "by which user", sql: text("ended_by")},
			{Name: "end_note", Meaning: "why", sql: text("end_note")},
			{Name: "replaced_by", Meaning: "the id of the file that took its place", Type: IntegerColumn, sql: "replaced_by"},
			{Name: "reason", Meaning: "a code for why its rows do not count", sql: text("reason")},
		},
	}
}
