package sse

import (
	"strings"
	"unicode/utf8"

	"panhou/internal/layout"
	"panhou/internal/record"
)

// The businesses of the gateway's platforms: a message's ApplID.
const (
	AuctionTrade       = "100010"
	Rights             = "300020"
	BondRights         = "300021"
	BondTrade          = "1"
	BondRepo           = "2"
	BToH               = "600010"
	FundTrade          = "600020"
	FundTransfer       = "600021"
	FundQuotedTrade    = "600022"
	FundSubscription   = "600030"
	FundRedemption     = "600040"
	FundTransferOut    = "600050"
	FundDividendChoice = "600060"
)

// The businesses of options, which are the types of their reports, and of Hong Kong Connect.
const (
	OptionTrade       = "U11"
	OptionCombination = "U12"

	HongKongBoardLot = "HKN"
	HongKongOddLot   = "HKO"
	AnyHongKong      = "HK" // on a fill that does not say which
)

// GatewayJob returns the job that takes the gateway's fills of a business, or "".
func GatewayJob(business string) record.Job {
	switch business {
	case AuctionTrade, Rights, BondRights:
		return record.JobGH
	case BondTrade, BondRepo:
		return record.JobZQGH
	case BToH:
		return record.JobIGH
	case FundTrade, FundTransfer, FundQuotedTrade:
		return record.JobOFGH
	}
	return ""
}

// HasReceipt reports whether kgh has a row for each order of a business.
func HasReceipt(business string) bool {
	return business == FundSubscription || business == FundRedemption || business == FundTransferOut || business == FundDividendChoice
}

// What follows spells a value in the same way for a row and for a message.

// Yield is a quoted repo's price, which its order need not have.
var Yield = record.Price.Part("yield")

// InHongKongDollars is what a record carries that is not in yuan.
var InHongKongDollars = record.More("").With(record.CurrencyField, "HKD")

const hongKongCodeWidth = 5

// HongKongCode returns a Hong Kong security's five digits.
func HongKongCode(code string) string {
	if len(code) > hongKongCodeWidth && layout.AllDigits(code) {
		code = strings.TrimPrefix(code, "0")
	}
	return layout.RestoreZeros(code, hongKongCodeWidth)
}

// creditTags are the tags in the order of gh's BS, with what a record carries for each: every auction row has one.
var creditTags, carriedCredit = func() (tags [5]string, carried [5]record.More) {
	tags = [...]string{"", "XY", "RZ", "RQ", "PC"}
	for i, tag := range tags {
		carried[i] = carried[i].With(record.Credit, tag)
	}
	return tags, carried
}()

// OnCredit returns what a record carries that has a credit tag, even a blank one.
func OnCredit(tag string) record.More {
	for i := range creditTags {
		if creditTags[i] == tag {
			return carriedCredit[i]
		}
	}
	return record.More("").With(record.Credit, tag)
}

// MoneyFundCredit is OnCredit for a money fund, whose text starts with the tag.
func MoneyFundCredit(text string) record.More {
	_, size := utf8.DecodeRuneInString(text)
	return OnCredit(text[:size])
}

// CombinationSide reads what is done to a combination of options: B builds, C splits, F is forced and A an expiry.
func CombinationSide(code string) record.Side {
	if len(code) == 1 && strings.Contains("BCFA", code) {
		return record.Side(code)
	}
	return ""
}

// IsNumberedStrategy is false for ZBD, which only makes a position covered and so leaves no combination.
func IsNumberedStrategy(strategy string) bool { return strategy != "ZBD" }
