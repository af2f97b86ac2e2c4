// Package szse describes the reports of the Shenzhen Stock Exchange (深交所). Its Binary protocol and its end-of-day
// file hold the same fields in the same order, so one layout serves both.
package szse

import (
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// platforms has the platform (业务平台) that goes with the first two digits of an ApplID.
var platforms = func() (platforms [100]string) {
	for _, b := range append([]business{services}, businesses...) {
		for _, applID := range b.applIDs {
			platforms[(applID[0]-'0')*10+applID[1]-'0'] = b.platform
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
