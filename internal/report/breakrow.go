package report

import (
	"panhou/internal/calendar"
	"panhou/internal/report/dossier"
	"panhou/store"
)

// BreakColumns are the names of the cells of BreakRow. A new one goes last.
var BreakColumns = []string{
	"id", "date", "job", "kind", "status", "unit", "trade_id", "order_ref", "account", "security", "fields",
	"business", "side", "leg", "stake", "currency", "detail", "cause", "assignee", "age_days",
	"exchange_quantity", "capture_quantity", "exchange_price", "capture_price", "exchange_amount", "capture_amount",
	"exchange_source", "capture_source",
}

// BreakRow returns a break as JSON and CSV give it, in English, with its age on a given date.
func BreakRow(b *store.Break, on calendar.Date) []Cell {
	subject := b.Subject()
	exchange, capture := dossier.Sides(b)
	return []Cell{
		Text(b.ID), Text(b.Date), Text(b.Job), Text(b.Kind), Text(b.Status), Text(subject.Unit),
		Text(subject.TradeID), Text(subject.OrderRef), Text(subject.Account), Text(subject.Security), List(b.Fields),
		Text(subject.Business), Text(subject.Side), Text(subject.Leg), Decimal(b.Stake), Text(b.Currency),
		Text(b.Detail.String()), Text(b.Cause.String()), Text(b.Assignee), Int(on.DaysSince(b.Date)),
		Decimal(exchange.Quantity), Decimal(capture.Quantity), Decimal(exchange.Price), Decimal(capture.Price),
		Decimal(exchange.Amount), Decimal(capture.Amount), Text(exchange.Source), Text(capture.Source),
	}
}
