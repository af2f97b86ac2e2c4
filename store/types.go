package store

import (
	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// The types that the store shares with the rest of panhou, named here so that any program can use them.
type (
	// A Date is written 2026-03-16.
	Date = calendar.Date
	// A Decimal is an exact number in its shortest spelling, or "" for none.
	Decimal = decimal.Decimal
	// A Message is a sentence that can be said in English, by its String method, or in Chinese.
	Message = lang.Message
	// A Job is one reconciliation, such as "dgh", or one family of checks.
	Job = record.Job
	// A Record is an exchange row, a captured fill, an order or a cancel.
	Record = record.Record
	// A Role says what a Record is: "exchange", "fill", "order" or "cancel".
	Role = record.Role
	// A Side is "B", "S" or blank.
	Side = record.Side
	// A Group is the date, role, source and job that a run of records shares.
	Group = record.Group
	// A Listing is what a reference file allows for one security.
	Listing = record.Listing
	// A Stream is a run of captured messages that their sender numbers from 1.
	Stream = record.Stream
	// A Mark is a message's place in its Stream.
	Mark = record.Mark
	// A Sequence is the numbers that were seen in one Stream.
	Sequence = record.Sequence
	// A Class is the part that a file plays: "exchange", "reference" or "capture".
	Class = layout.Class
	// A Layout is the fields of one kind of record in an exchange file.
	Layout = layout.Table
	// A Position is a record's line or record number in its file, from 1.
	Position = layout.Position
)
