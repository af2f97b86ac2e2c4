package szse

import (
	"errors"

	"panhou/internal/calendar"
	"panhou/internal/decimal"
	"panhou/internal/layout"
	"panhou/internal/record"
)

var (
	errBlank = errors.New("is blank, and a trade must have it")
	errSide  = errors.New("is not a side")
	errTime  = errors.New("is not a time")
)

// values are a report's fields as the file writes them, each at its field's index.
type values []string

func (v values) refuse(f field, cause error) error {
	return &layout.FieldError{Field: formats[f].Name, Value: v[f], Err: cause}
}

const dateLength = len("20060102")

func (v values) date(dates *calendar.DateCache) (calendar.Date, error) {
	if layout.LostDigits(v[transactTime]) {
		return "", v.refuse(transactTime, layout.ErrLostDigits)
	}
	date, err := dates.Parse(v[transactTime][:min(dateLength, len(v[transactTime]))])
	if err != nil {
		return "", v.refuse(transactTime, errTime)
	}
	return date, nil
}

// status returns what a response says of its order. A code that is not known stands for itself.
func (v values) status(s *shape) record.Status {
	if s == acknowledgement {
		switch {
		case v[trdAckStatus] == "1", v[trdRptStatus] == "1":
			return record.Rejected
		case v[trdRptStatus] == "2":
			return record.Cancelled
		}
		return record.Accepted
	}
	switch v[execType] {
	case "0":
		return record.Accepted
	case "4":
		return record.Cancelled
	case "8":
		return record.Rejected
	}
	return record.Status("ExecType " + v[execType])
}

// describe gives r all that a row or a frame says but its Group. The report's date has been read.
func (d *describer) describe(t *Type, v values, lacks []field, r *record.Record) (err error) {
	r.Unit, r.Business, r.Account = v[submittingPBUID], v[applID], v[accountID]
	r.Security, r.Side = Security(v[securityID], v[securityIDSource]), Side(v[side])
	r.TradeID, r.OrderID, r.OrderRef = v[execID], v[t.orderID], v[t.orderRef]
	r.Quantity, _ = decimal.Parse(v[t.quantity]) // a blank is none
	r.Price, _ = decimal.Parse(v[t.price])
	if r.Time, err = calendar.ParseClock(v[transactTime][min(dateLength, len(v[transactTime])):]); err != nil {
		return v.refuse(transactTime, errTime)
	}
	if class := t.classOf(r.Business); class != trade && class != answer {
		return nil
	}
	if !HasAccount(r.Business) {
		r.Account = ""
	}
	if err := d.addTerms(t, v, lacks, r); err != nil || r.Status == record.Rejected {
		return err // what is wrong with a rejected order may be why it was rejected
	}
	for _, f := range [...]field{applID, submittingPBUID, execID} { // any other blank only differs from the other side
		if v[f] == "" {
			return v.refuse(f, errBlank)
		}
	}
	if r.Side == "" && v[side] != "" {
		return v.refuse(side, errSide)
	}
	return nil
}
