package szse

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// A term says how a field is compared beyond the common ones, wherever a type has it.
type term struct {
	is    record.Field
	spell spelling
	// STEP has it in a tag, or as a party of some role.
	tag   int
	roles []string
	// omitted is its value when STEP leaves it out. With none, it is then not compared.
	omitted string
}

// A spelling gives a value the one form in which both sides are compared.
type spelling func(string) (string, error)

var (
	otherUnit    = term{is: record.OtherUnit, spell: padded(UnitWidth), roles: []string{"17", "40"}}
	otherAccount = term{is: record.OtherAccount, spell: padded(AccountWidth), roles: []string{"39"}}
)

func detail(f field, spell spelling, tag int, roles ...string) term {
	return term{is: record.Details.Part(formats[f].Name), spell: spell, tag: tag, roles: roles}
}

var terms = [fieldCount]term{
	cashMargin:         {is: record.Credit, spell: exact, tag: 544, omitted: "1"},
	positionEffect:     {is: record.OpenClose, spell: exact, tag: 77, omitted: "O"},
	coveredOrUncovered: {is: record.Covered, spell: serial, tag: 203, omitted: "1"},
	cashOrderQty:       {is: record.Amount, spell: numeric, tag: 152, omitted: "0"},
	settlCurrAmt:       {is: record.SettlementAmount, spell: numeric, tag: 119, omitted: "0"},
	expirationDays:     {is: record.Term, spell: numeric, tag: 8911, omitted: "0"},
	maturityDate:       {is: record.Maturity, spell: day, tag: 541, omitted: "0"},
	trdType:            {is: record.TradeType, spell: numeric, tag: 828, omitted: "0"}, // with TrdSubType

	counterpartyPBUID: otherUnit, transfereePBUID: otherUnit, disposalPBU: otherUnit, lenderPBU: otherUnit, deductionPBU: otherUnit,

	counterpartyAccountID: otherAccount, disposalAccountID: otherAccount, lenderAccountID: otherAccount, deductionAccountID: otherAccount,

	confirmID:           detail(confirmID, exact, 664),
	trdMatchID:          detail(trdMatchID, serial, 880),
	shareProperty:       detail(shareProperty, padded(2), 8908),
	contractAccountCode: detail(contractAccountCode, padded(6), 0, "38"),
	tenderer:            detail(tenderer, padded(6), 0, "4003"),
	secondaryOrderID:    detail(secondaryOrderID, serial, 198),
	secondaryExecID:     detail(secondaryExecID, serial, 527),
	securitySubType:     detail(securitySubType, exact, 762),
	settlType:           detail(settlType, numeric, 63),
	settlPeriod:         detail(settlPeriod, numeric, 10216),
	origTradeID:         detail(origTradeID, serial, 1126),
	origTradeDate:       detail(origTradeDate, day, 1125),
	substCash:           detail(substCash, numeric, 8904),
	allocSettlCurrAmt:   detail(allocSettlCurrAmt, numeric, 737),
	accruedInterestAmt:  detail(accruedInterestAmt, numeric, 159),
}

func exact(value string) (string, error) { return value, nil }

func serial(value string) (string, error) {
	if layout.LostDigits(value) {
		return "", layout.ErrLostDigits
	}
	return record.Number(layout.DropPoint(value)), nil
}

func padded(width int) spelling {
	return func(value string) (string, error) { return layout.RestoreZeros(value, width), nil }
}

// numeric reads a blank as 0, which is what a frame has for no number.
func numeric(value string) (string, error) {
	d, err := decimal.Parse(cmp.Or(value, "0"))
	return string(d), err
}

var errDate = errors.New("is not a date")

// day spells a date, and 0 as none. One that no calendar has is kept as it is, to differ from the other side's.
func day(value string) (string, error) {
	if strings.Trim(value, "0") == "" {
		return "", nil
	}
	date, err := calendar.ParseDate(value)
	if err != nil && !layout.AllDigits(value) {
		return "", errDate
	}
	return cmp.Or(string(date), value), nil
}

// A describer makes records of reports. The zero describer is ready for use.
type describer struct {
	more   []byte
	latest record.More // which most fills repeat, so that they need no memory of their own
}

// addTerms gives a trade what its type compares beyond the common fields, but for the fields that it lacks.
func (d *describer) addTerms(t *Type, v values, lacks []field, r *record.Record) error {
	d.more = d.more[:0]
	for _, f := range t.terms {
		if slices.Contains(lacks, f) {
			continue
		}
		term := &terms[f]
		value, err := term.spell(v[f])
		if err != nil {
			return v.refuse(f, err)
		}
		switch term.is {
		case record.Amount, record.Term, record.OtherUnit, record.OtherAccount:
			r.Set(term.is, value)
			continue
		case record.TradeType:
			if subtype, err := numeric(v[trdSubType]); err != nil {
				return v.refuse(trdSubType, err)
			} else if subtype != "0" {
				value += "/" + subtype
			}
		}
		d.more = record.AppendMore(d.more, term.is, value)
	}
	if t.components != nil && !slices.Contains(lacks, noSecurity) && !slices.Contains(lacks, noLegs) {
		components, err := v.components(t.components)
		if err != nil {
			return err
		}
		d.more = record.AppendMore(d.more, record.Components, components)
	}
	if t.class == answer {
		if r.Status = v.status(t.shape); r.Status == record.Cancelled { // the exchange's own cancel names no other order
			d.more = record.AppendMore(d.more, record.Cancels, cmp.Or(v[t.cancels], r.OrderRef))
		}
	}
	if to := v[reportingPBUID]; to != "" && to != r.Unit {
		d.more = record.AppendMore(d.more, record.ReportingUnit, to)
	}
	if string(d.more) != string(d.latest) {
		d.latest = record.More(d.more)
	}
	r.More = d.latest
	return nil
}

// components spells a group's entries in one order, as "000001 1500 0; 000002 700 6037.5": code, quantity, and cash
// or direction.
func (v values) components(entry []field) (string, error) {
	if v[entry[0]] == "" {
		return "", nil
	}
	entries := strings.Split(v[entry[0]], ",")
	for i, code := range entries {
		entries[i] = Security(code, "")
	}
	for _, f := range [...]field{deliveryQty, legOrderQty, substCash, deliverySide, legSide} {
		if !slices.Contains(entry, f) {
			continue
		}
		spell, rest := numeric, v[f]
		if f == deliverySide || f == legSide {
			spell = exact
		}
		for i := range entries {
			var value string
			value, rest, _ = strings.Cut(rest, ",")
			spelled, err := spell(value)
			if err != nil {
				return "", &layout.FieldError{Field: formats[f].Name, Value: value, Err: err}
			}
			entries[i] += " " + spelled
		}
	}
	slices.Sort(entries)
	return strings.Join(entries, "; "), nil
}
