package csdc

import (
	"slices"

	"panhou/internal/lang"
	"panhou/internal/layout/job"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
)

// Shanghai's businesses (YWLX).
var (
	spot      = []string{"001", "037", "034", "104"} // shares, STAR, LOFs and REITs, ETFs
	bondTrade = []string{"003", "004", "611"}
	etfOrders = []string{"123", "124"}

	ofTheDay = []string{clearedRow, notice}
)

var (
	notCleared = job.Reason{Code: "not_cleared", Says: lang.M("%s rows, for which no source gives the depository's business", "")}
	noRow      = job.Reason{Code: "no_row", Says: lang.M("detail rows that no file of the exchange's has a row for")}
	isResult   = job.Reason{Code: "result", Says: lang.M("results of settlements, which are no second trade")}
)

// against returns the rule for one line of trades. All of a market's detail must be there.
func (b branch) against(title, line string, left, right []job.Term, also ...record.Field) job.Rule {
	whole := b.detail
	whole.Always = true
	return job.Rule{Title: title, Line: line, Left: left, Right: right, Needs: []job.File{whole}, Inferred: true,
		Key:     record.Set(record.Unit, record.TradeID, record.SideField),
		Compare: record.Set(record.Account, record.Security, record.OrderRef, record.DateField, record.Quantity).With(also...),
		Pairing: job.Pairing{Related: record.Set(record.OrderRef, record.Account), Parts: record.OrderID}}
}

// elsewhere takes some of the exchange's rows in the units that a custodian settles.
func elsewhere(site job.Site, exchange job.Term) job.Rule {
	return job.Rule{Mode: job.Unchecked, Left: job.Terms(exchange.And(job.Is(record.Unit, site.ClearedElsewhere...))),
		Reason: job.Reason{Code: "cleared_elsewhere", Says: lang.M("rows of units that the settings say are cleared elsewhere")}}
}

func failures(results job.Term) job.Rule {
	return job.Rule{Title: "a trade whose settlement failed", Mode: job.Verify, Right: job.Terms(results.And(carries(record.Result))),
		Checks: []job.Check{{Test: func(r *record.Record, _ []record.Listing, _ job.Facts) job.Failure {
			return job.Failure{Kind: job.Mismatch, Fields: record.Set(record.Result), Detail: lang.M("its settlement failed, with code %s", r.Get(record.Result))}
		}}}}
}

func setAside(title string, why job.Reason, terms ...job.Term) job.Rule {
	return job.Rule{Title: title, Mode: job.SetAside, Reason: why, Right: terms}
}

// theRest gives what no line has taken its fate. A detail row of an unchecked trade needs no known business.
func theRest(exchange job.Term, lines []job.Rule, detail record.Source) []job.Rule {
	ofUnchecked := rows(detail)
	ofUnchecked.If = func(r *record.Record, day job.Facts) bool {
		for row := range day.Order() {
			if exchange.OfGroup(row.Group) && row.Unit == r.Unit && row.OrderRef == r.OrderRef && row.Account == r.Account &&
				record.Number(row.TradeID) == r.TradeID && !isInLines(row, lines, day) {
				return true
			}
		}
		return false
	}
	return []job.Rule{
		{Title: "every other row of the exchange's", Mode: job.Unchecked, Left: job.Terms(exchange), Reason: notCleared},
		setAside("", noRow, ofUnchecked),
		{Mode: job.Unknown, Right: job.Terms(rows(detail))},
	}
}

func isInLines(row *record.Record, lines []job.Rule, day job.Facts) bool {
	return row.Status != record.NoTrade && slices.ContainsFunc(lines, func(line job.Rule) bool {
		return slices.ContainsFunc(line.Left, func(t job.Term) bool { return t.Takes(row, day) })
	})
}

func shanghaiClearing(site job.Site) []job.Rule {
	lines := shanghaiLines()
	var inLines []string
	for _, line := range lines {
		for _, t := range line.Right {
			inLines = append(inLines, t.Where[0].Values...)
		}
	}
	exchange := job.Term{Role: record.Exchange, NoTrades: true, Sources: []record.Source{
		"dgh", "bgh", "jjgh", "gh", "gh00P", "ipogh", "ipogh00P", "zdgh00P", "zqgh", "hgh", "igh", "ofgh", "kgh", "trns03"}}
	noTrades := ofWay([]string{clearedRow, notice, settled}, "003", "004", "101", "102", "103", "105", "106")
	beside := uncounted(rows(jsmx, inBusiness(inLines...), ofType(ofTheDay...), job.Not(noTrades)))
	return slices.Concat([]job.Rule{
		elsewhere(site, exchange),
		setAside("dividends, charges, other platforms, issues, maturities, pledges and ETF legs", noRow, rows(jsmx, noTrades),
			rows(jsmx, inBusiness("017", "021", "035", "024", "025", "109", "120", "121", "502", "503", "504", "505", "506", "507")),
			rows(jsmx, job.Is(record.StatusField, string(record.NoRow)))),
		failures(rows(jsmx, inBusiness(inLines...), ofType(settled))), failures(beside),
		setAside("results", isResult, rows(jsmx, ofType(settled))),
	}, lines, theRest(exchange, lines, jsmx))
}

func shanghaiLines() []job.Rule {
	const price, amount = record.Price, record.Amount
	detail := func(businesses []string, ways ...string) []job.Term {
		if ways == nil {
			return job.Terms(rows(jsmx, inBusiness(businesses...), ofType(ofTheDay...)))
		}
		return job.Terms(rows(jsmx, inBusiness(businesses...), ofWay(ofTheDay, ways...)))
	}
	bgh := func(businesses ...string) []job.Term { return job.Terms(job.Rows("bgh", businesses...)) }
	// B shares are settled apart, and no source gives the codes of rights (7…) or of the auction's old repos.
	ofSpot := job.Not(job.Starts(record.Security, "900", "7", "204"))
	auction := shanghai.against("auction and bond trades", "auction",
		job.Terms(job.Rows("gh").And(ofSpot), job.Rows("gh00P", "100010").And(ofSpot), job.Rows("zqgh", "BTR")),
		detail(slices.Concat(spot, bondTrade), "001"), price, amount)
	block := shanghai.against("block trades", "block", job.Terms(job.Rows("dgh").And(job.Not(job.Starts(record.Security, "900")))),
		detail(slices.Concat(spot, bondTrade, []string{"110"}), "002"), price, amount)
	auction.Optional, block.Optional = record.Set(amount), record.Set(amount) // a bond's has interest that the exchange's has not

	orders := detail([]string{"500", "501", "123", "124"})
	creations := shanghai.against("ETF creations and redemptions", "ETF",
		job.Terms(job.Rows("jjgh", "IEC", "IER", "EEC", "EER").And(job.Starts(record.Leg, record.ETFLeg("1", "")))), nil)
	isZero := func(f record.Field) job.Test { return job.Is(f, "", "0") }
	oldCreations := shanghai.against("cash ETFs, before 2022", "ETF",
		job.Terms(job.Rows("bgh", "EEC", "EER").And(job.Not(isZero(record.Quantity)), job.Not(isZero(amount)))), nil, amount)
	ofEither := shanghai.against("", "ETF", nil, orders)
	return []job.Rule{
		auction, block,
		shanghai.against("after-hours fixed price", "PFP", bgh("PFP"), detail(spot, "104"), price, amount),
		shanghai.against("money funds", "OFC", bgh("OFC", "OFR"), detail([]string{"627", "628"})),
		shanghai.against("agreed repurchases", "RNE", bgh("RNE"), detail([]string{"625"}), amount),
		shanghai.against("stock pledges", "SPN", bgh("SPN"), detail([]string{"632"}), amount),
		shanghai.against("a stock pledge's top-ups", "SPS", bgh("SPS"), detail([]string{"637"})),
		creations, oldCreations, ofEither,
	}
}

// Shenzhen's businesses (YWLB).
const (
	netTrade   = "JY00"
	grossTrade = "JY01"
	repo       = "HGCS"
)

func shenzhenClearing(site job.Site) []job.Rule {
	lines := shenzhenLines()
	exchange := job.Rows("execution_aggr")
	exchange.NoTrades = true
	return slices.Concat([]job.Rule{
		elsewhere(site, exchange),
		failures(rows(sjsjg, ofType(toSettle), inBusiness(netTrade, grossTrade, repo))),
		setAside("results, and what is no trade", isResult, rows(sjsjg)),
	}, lines, []job.Rule{
		setAside("notices, ETFs, quoted repos, lending, options, maturities and interbank trades", noRow, rows(sjsmx, ofType(forNotice)),
			rows(sjsmx, inBusiness(netTrade, grossTrade), job.Starts(record.Security, bShares)),
			rows(sjsmx, job.Starts(record.Business, "SG", "SH", "EF", "BJ", "CS", "JD", "QZ", "HGDQ", "JY03", "BG1C"))),
	}, theRest(exchange, lines, sjsmx))
}

func shenzhenLines() []job.Rule {
	fills := func(applIDs ...string) []job.Term {
		t := job.Rows("execution_aggr").And(job.Starts(record.Business, applIDs...))
		t.Per = job.OnePlatform
		return job.Terms(t)
	}
	// A B share's trade comes on its day for information, and to be settled two days later.
	isB := job.Starts(record.Security, bShares)
	on := func(platform string, ways ...job.Test) job.Rule {
		trades := rows(sjsmx, append(ways, inBusiness(netTrade, grossTrade))...)
		r := shenzhen.against("", "trade", nil, job.Terms(trades.And(ofType(toSettle), job.Not(isB)), trades.And(ofType(forNotice), isB)), record.Price)
		r.Platform, r.Worth.Basis = szse.Scope(platform), job.Priced
		return r
	}
	either := []string{toSettle, forNotice}
	trades := shenzhen.against("auction, block, after-hours and bond trades", "trade", fills("010", "05", "06", "370", "41"), nil, record.Price)
	trades.Worth.Basis = job.Priced
	repos := shenzhen.against("repos", "repo", fills("020"), job.Terms(rows(sjsmx, inBusiness(repo), ofType(toSettle))), record.Price)
	repos.Key, repos.Platform, repos.Worth = repos.Key.Without(record.SideField), szse.Scope("6"), job.Worth{Basis: job.Face, Times: "100"}
	return []job.Rule{trades, on("6", ofWay(either, "13")), on("2", ofWay(either, "02")), on("1"), repos}
}
