package record

import "panhou/internal/jsonrow"

// Strings returns the value of each of the Fixed fields.
func (r *Record) Strings() [FieldCount]string {
	return [...]string{
		r.OrderRef, r.Unit, r.TradeID, string(r.Side), r.Account, r.Security,
		string(r.Quantity), string(r.Price), string(r.Amount), string(r.Time), r.OrderID,
		r.Business, string(r.OrderQuantity), string(r.Status), r.Leg, string(r.Term),
		string(r.Meeting), string(r.Motion), r.OtherAccount, r.OtherUnit, r.Reverses,
	}
}

// AppendRow adds the record, but for its Group, to buf as a stored row that starts with its position in its file.
func (r *Record) AppendRow(buf []byte, position int) []byte {
	values := r.Strings()
	return jsonrow.AppendWith(buf, int64(position), values[:], string(r.More))
}

// ScanRow is the reverse of AppendRow. The record shares the row's memory.
func (r *Record) ScanRow(row string) (position int, err error) {
	values := r.Values()
	number, more, err := jsonrow.ScanWith(row, values[:])
	r.More = More(more)
	return int(number), err
}
