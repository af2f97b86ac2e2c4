package capture

import (
	"regexp"
	"slices"
	"strings"
)

// This file names the columns of an export that has no header. It may have columns more or fewer than its table, so
// they are found from two anchors in the first row: the time stamp and the message.

var (
	isTimestamp = regexp.MustCompile(`^(\d+[-/:]\d|\d{8}[ T]\d|[A-Z][a-z]{2} +\d\d? \d{4})`).MatchString
	isBusiness  = regexp.MustCompile(`^[A-Z][A-Z\d]{2}$`).MatchString
	isStatus    = regexp.MustCompile(`^[A-Za-z?]?$`).MatchString
	isShortCode = regexp.MustCompile(`^\w{1,3}(\.0+)?$`).MatchString
	isBroadcast = regexp.MustCompile(`^\d\w?(\.0+)?$`).MatchString
	isNumber    = regexp.MustCompile(`^\d[\d.,E+]*$`).MatchString
)

func startsMessage(field string) bool {
	return strings.HasPrefix(field, "9=") || strings.HasPrefix(field, "35=")
}

// guessHeader returns the names that a row's fields would have, or nil for a line that is no row. It leaves out the
// unread columns just before the message, since each row's message is sought anew.
func guessHeader(fields []string) []string {
	message := slices.IndexFunc(fields, startsMessage)
	for stamp := range message + 1 {
		if stamp < message && !isTimestamp(fields[stamp]) {
			continue
		}
		var stampName []string
		if stamp < message {
			stampName = []string{"recordtimestamp"}
		}
		if names := requestNames(fields[:stamp], fields[message:]); names != nil {
			if stamp+1 < message && isStatus(fields[stamp+1]) {
				stampName = append(stampName, "ordstatus")
			}
			return slices.Concat(names, stampName, []string{"reqtext", "resptext"})
		}
		if names := reportNames(fields[:stamp]); names != nil { // pubdata has execreport's columns
			return slices.Concat(names, stampName, []string{"execreporttext"})
		}
		if stamp < message && !slices.ContainsFunc(fields[stamp+1:message], isTimestamp) {
			break
		}
	}
	return nil
}

// requestNames names the fields before reqresp's time stamp. A log's prefix may have a word like a business, so that
// must stand where the table has it, or before a value of the request in a row with room for a response.
func requestNames(before, messages []string) []string {
	whole := []string{"reqid", "reff", "securityid", "pbu"}
	names := make([]string, len(before))
	for i, field := range before {
		rest := before[i+1:]
		inRequest := func(value string) bool { return len(value) > 1 && strings.Contains(messages[0], "="+value) }
		switch {
		case !isBusiness(field):
		case 1+len(rest) == len(whole) && (inRequest(rest[0]) || isNumber(rest[2])):
			return append(names[:i], whole...)
		case len(messages) > 1 && slices.ContainsFunc(rest, inRequest):
			names[i] = "reqid"
			return names
		}
	}
	return nil
}

// reportNames names the fields before execreport's time stamp, whose last three numbers place the row in its stream.
// Where the first of those may be another column it names none, and the reader warns that it can find no gaps.
func reportNames(before []string) []string {
	end := len(before)
	for end > 0 && !isNumber(before[end-1]) {
		end--
	}
	start := end - 3
	if start < 0 || !isShortCode(before[start+1]) && !isNumber(before[start+1]) {
		return nil
	}
	names, broadcast := make([]string, len(before)), before[start]
	followsRowNumber := start > 0 && slices.IndexFunc(before, isNumber) == start-1
	switch {
	case isBroadcast(broadcast) && (followsRowNumber || len(broadcast) == len("02")):
		copy(names[start:], []string{"bcasttype", "setid", "seqnum"})
	case !isNumber(broadcast) || !isNumber(before[start+1]):
		return nil
	}
	return names
}
