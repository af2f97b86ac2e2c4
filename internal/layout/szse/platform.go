// Package szse describes the reports of the Shenzhen Stock Exchange (深交所). Its Binary protocol and its end-of-day
// file hold the same fields in the same order, so one layout serves both.
package szse

import (
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// businesses lists the first two characters of the ApplIDs that each platform (业务平台) handles.
var businesses = map[string]string{
	"1": "01",                                                    // the cash auction
	"2": "05 06 07 08 09 10 11 37",                               // negotiated and after-hours trades, lending, pledges
	"3": "12 13 14 15 16 17 18 20 21 22 23 24 25 27 28 29 31 47", // non-trading businesses
	"4": "04 34 35",                                              // options
	"5": "63",                                                    // Hong Kong Connect
	"6": "02 03 19 30 32 33 41 42 43",                            // fixed income
}

// platforms has the platform of each prefix, by its value.
var platforms = func() (platforms [100]string) {
	for platform, prefixes := range businesses {
		for prefix := range strings.FieldsSeq(prefixes) {
			platforms[(prefix[0]-'0')*10+prefix[1]-'0'] = platform
		}
	}
	return platforms
}()

// PlatformOf returns the platform that handles a business today, or "" for an ApplID that is not known.
func PlatformOf(applID string) string {
	if len(applID) != applIDWidth || applID[0]-'0' > 9 || applID[1]-'0' > 9 {
		return ""
	}
	return platforms[(applID[0]-'0')*10+applID[1]-'0']
}

// PlatformsSince is the date from which an ApplID tells its platform. Repos and bonds moved to platform 6 some time
// before it, so the streams and sides of earlier dates are not split.
const PlatformsSince calendar.Date = "2023-01-01"

// Scope names what the end-of-day file of a platform, such as "1", speaks for.
func Scope(platform string) string { return "platform " + platform }

// ScopeOf returns the Scope of the platform that handles a business, or "" for an ApplID that is not known.
func ScopeOf(applID string) string {
	if platform := PlatformOf(applID); platform != "" {
		return Scope(platform)
	}
	return ""
}

// The widths that codes have when they have lost no zero.
const (
	UnitWidth     = 6
	AccountWidth  = 10
	applIDWidth   = 3
	securityWidth = 6
)

// hongKong is the SecurityIDSource of Hong Kong's codes, which have five digits.
const hongKong = "103"

// Security returns a code in its usual six digits, whether it came in eight or lost its zeros.
func Security(code, source string) string {
	switch {
	case source == hongKong:
		return layout.RestoreZeros(code, 5)
	case len(code) == 8 && strings.HasPrefix(code, "00"):
		return code[2:]
	}
	return layout.RestoreZeros(code, securityWidth)
}

// Side returns the side that a code stands for, or "". To borrow (G) or subscribe (D) is to buy.
func Side(code string) record.Side {
	switch code {
	case "1", "G", "D":
		return record.Buy
	case "2", "F", "E":
		return record.Sell
	}
	return ""
}
