package settings

import (
	"fmt"
	"slices"
	"strings"

	"panhou/internal/calendar"
)

// A Fee is the rate of one fee from a date on.
type Fee struct {
	Fee      string `toml:"fee"`
	From     Date   `toml:"from"`
	PerMille Margin `toml:"per_mille"`
}

var feeNames = []string{"stamp_duty", "handling_fee", "regulatory_fee", "transfer_fee"}

func checkFees(fees []Fee) error {
	for i, fee := range fees {
		switch {
		case !slices.Contains(feeNames, fee.Fee):
			return fmt.Errorf("fees.fee: %q is not one of %s", fee.Fee, strings.Join(feeNames, ", "))
		case fee.From == "" || fee.PerMille == "":
			return fmt.Errorf("fees: %s needs from and per_mille", fee.Fee)
		case slices.ContainsFunc(fees[:i], func(other Fee) bool { return other.Fee == fee.Fee && other.From == fee.From }):
			return fmt.Errorf("fees: %s has two rates from %s", fee.Fee, fee.From)
		}
	}
	return nil
}

// A Date is a trade date.
type Date calendar.Date

// UnmarshalTOML reads 2027-01-04, 20270104 or either in quotes.
func (d *Date) UnmarshalTOML(value any) error {
	date, err := calendar.ParseDate(dateText(value))
	if err != nil {
		return fmt.Errorf("%q %w", dateText(value), err)
	}
	*d = Date(date)
	return nil
}
