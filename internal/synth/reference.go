package synth

import (
	"fmt"
	"strings"
)

// What the morning's files list.
const (
	openFund       = "501050"
	closedFund     = "501060"
	structuredFund = "502010"
	propertyFund   = "508010"
	fundBusinesses = "LFS LFC LFR LFT LFP LFM RTA RTP"

	votingCompany = "600104"
	openMeeting   = 310_245 * one
	laterMeeting  = 310_377 * one

	shareETF      = "510180"
	cashETF       = "513500"
	goldETF       = "518800"
	etfBusinesses = "IEC IER EEC EER GEC GER"
	creationUnit  = 500_000 * one

	openBond       = "113060"
	closedBond     = "113020"
	bondBusinesses = "CBT CBR BES BSS BSB BSC BPD BPW"
	bondLot        = 10 * one
	bondLeast      = 20 * one
	bondMost       = 50_000 * one

	issueCode  = "732100"
	rightsCode = "700104"
)

var (
	subFunds   = []string{"502011", "502012"}
	components = []string{"600000", "600030", "601166"}
	motions    = []number{1000, 2000, 2010, 2020, 99_000} // the last stands for them all, and is never listed
	lendable   = []struct {
		security   string
		term, rate number
	}{{"600028", 7 * one, 1750}, {"600028", 28 * one, 1950}, {"601398", 14 * one, 2100}, {"688111", 182 * one, 5625}}
)

// left and right pad a value to a width in GB18030.
func left(value string, size int) string  { return value + strings.Repeat(" ", size-width(value)) }
func right(value string, size int) string { return strings.Repeat(" ", size-width(value)) + value }

func (g *generator) writeReference() {
	if g.Markets&Platform != 0 {
		g.writeLendable()
		g.writeFunds()
		g.writeMeetings()
		g.writeFundBusinesses()
		g.writeBaskets()
		g.writeQuotes()
	}
	if g.Markets&(Platform|Bonds) != 0 {
		g.writeBondBusinesses()
	}
	if g.Markets&Auction != 0 {
		g.writeIssues()
	}
}

// piped joins fields that are already padded.
func (g *generator) piped(fields ...string) string {
	if g.Style.has(Trimmed) {
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
	}
	if g.Style.has(ClosingPipe) {
		fields = append(fields, "")
	}
	return strings.Join(fields, "|")
}

func (g *generator) writeLines(f form, lines ...string) {
	f.role = Optional
	out := g.create(f)
	for _, line := range lines {
		out.put([]byte(line))
	}
}

func (g *generator) monthDay() string { return g.date[4:] }

func (g *generator) daysOn(days int) string { return g.Date.AddDays(days).Compact() }

func (g *generator) writeLendable() {
	var lines []string
	for _, l := range lendable {
		lines = append(lines, g.piped(l.security, right(l.term.text(0), 5), right(l.rate.text(3), 10), left("", 40)))
	}
	g.writeLines(form{name: "zrtbd" + g.monthDay() + ".txt", legacy: true}, lines...)
}

// writeFunds writes sfpm. The second byte of 東, 珅 and 億 is that of a pipe.
func (g *generator) writeFunds() {
	plain := func(code, name, fundType, status string) string {
		return g.piped("R0106", code, left(name, 10), fundType, left("", 8), left("", 8), left("", 12), left("", 12), status, right("0", 3))
	}
	g.writeLines(form{name: "sfpm01" + g.monthDay() + ".txt", legacy: true},
		plain(openFund, "東方红利", "0", "01110010"),
		plain(closedFund, "恒珅成长億", "0", "00000000"),
		plain(propertyFund, "浦東REIT", "3", "10000001"),
		g.piped("R0106", structuredFund, left("百億分级", 10), "1", right("2", 8), right("2", 8), right("1000", 12), right("1000", 12),
			"01111110", right("2", 3), subFunds[0], left("百億A", 8), right("1", 8), "00000000", subFunds[1], left("百億B", 8), right("1", 8), "00000000"))
}

func (g *generator) writeIssues() {
	line := func(code, name, product, business string) string {
		zero := func(size, places int) string { return right(number(0).text(places), size) }
		noDate := left("", 8)
		return g.piped("R0001", code, left(name, 8), product, left("示例股份", 8), business, g.date, g.date,
			right("500", 12), right("500", 12), right("20000", 12), right("12.80000", 13), right("40000000", 16), "L", noDate, noDate, noDate,
			zero(11, 3), zero(11, 3), right("-100.000", 11), noDate, noDate, zero(11, 6), zero(16, 0), zero(13, 5), zero(13, 5), "001", left("", 46))
	}
	g.writeLines(form{name: "fjy" + g.date + ".txt", legacy: true},
		line(issueCode, "東华申购", "603100", "IN"), line(rightsCode, "示例配股", votingCompany, "R1"))
}

// writeQuotes writes mktdt01, and the one public message that the gateway keeps.
func (g *generator) writeQuotes() {
	price := right("25.300", 11)
	book := strings.Repeat(price+"|"+right("1000", 12)+"|", 10)
	records := []string{
		"MD101|751810|" + left("国债預发", 8) + "|" + right("3000", 16) + "|" + right("75900.00", 16) + "|" +
			strings.Repeat(price+"|", 5) + book + left("E111", 8) + "|15:00:00.000",
		strings.Join([]string{"MD102", "688111", left("示例科创", 8), right("2000", 16), right("50600.00", 16), price,
			right("0", 12), right("400", 12), left("E111", 8), "15:30:00.000"}, "|"),
	}
	rest := "|" + right("2", 5) + "|" + right("1", 8) + "|XSHG01|" + g.date + "-15:30:00.000|0|" + left("E111", 8)
	body := strings.Join(records, "\n") + "\nTRAILER|"
	header := "HEADER|" + left("ATP1.00", 8) + "|" + right(fmt.Sprint(width(rest+"\n"+body)+3), 10) + rest
	trailer := fmt.Sprintf("TRAILER|%03d", checksum(gb18030(header+"\n"+body)))
	g.writeLines(form{name: "mktdt01.txt", shape: document, legacy: true}, header, records[0], records[1], trailer)

	g.start("W").text("1180", "").text("48", "").text("387", "0").text("580", "0").text("58", "ZRT_MD_END")
	g.writeBroadcast(&pubdata, "04", 1, 15*hour+30*minute)
}
