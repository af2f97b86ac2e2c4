package reconcile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/job"
	"panhou/internal/layout/szse"
	"panhou/internal/record"
	"panhou/store"
)

const (
	party    = "account security "
	theFill  = party + "quantity price order_ref "
	ofSZSE   = theFill + "order_id "
	reported = ofSZSE + "other_unit other_account trade_type details.X "
)

// specified is written from the specifications, apart from the rules. Its other side is a fill, of the row's business
// unless that is given, or an order.
var specified = []struct{ kind, businesses, other, terms, compared string }{
	{"dgh", "-", "", "", theFill + "amount"},
	{"bgh", "PFP BIP BIY", "", "", theFill + "amount"},
	{"bgh", "ZII ZPT", "", "", theFill + "term"},
	{"bgh", "LFP LFM", "", "", "account quantity"},
	{"bgh", "EEC EER", "EE", "", "account quantity amount"},
	{"bgh", "GEC GER", "GE", "", "account quantity"},
	{"bgh", "LFS RTA RTP LFC", "order", "", party + "amount"},
	{"bgh", "LFR", "order", "side=S", party + "quantity"},
	{"bgh", "LFT", "order", "", party + "quantity distributor"},
	{"bgh", "OFC", "order", "", party + "quantity credit"},
	{"bgh", "OFR", "order", "side=S", party + "quantity credit"},
	{"bgh", "VTE", "order", "", party + "quantity meeting motion"},
	{"bgh", "QBD QBW SPS SPD SPB", "order", "", party + "quantity order_ref"},
	{"bgh", "QNE QCA", "order", "", party + "quantity price.yield order_ref"},
	{"bgh", "RNE RNR SPN", "order", "", party + "quantity amount order_ref"},
	{"bgh", "SPR", "order", "", party + "amount order_ref"},
	{"bgh", "SPT", "order", "", party + "order_ref"},
	{"jjgh", "IEC IER EEC EER", "-", "leg=2:600000", party + "order_ref order_id quantity"},
	{"jjgh", "IEC IER EEC EER", "-", "leg=A quantity=", party + "order_ref order_id amount"},
	{"jjgh", "GEC GER", "-", "leg=2:600000", party + "order_id quantity"},
	{"gh", "-", "100010", "", theFill + "amount credit"},
	{"gh00P", "100010 300020 300021", "", "", theFill + "amount credit"},
	{"zqgh", "BTR", "1", "", theFill + "amount credit"},
	{"zqgh", "CRP", "2", "", theFill + "amount credit"},
	{"zqgh", "BPD BPW", "", "", "account quantity order_ref"},
	{"hgh", "HKN HKO", "", "", theFill + "amount"},
	{"tjss04", "-", "HKN", "", "quantity price amount"},
	{"igh", "BTH", "600010", "", theFill + "amount"},
	{"ofgh", "600020 600022", "", "", theFill + "amount fund_account trading_account distributor"},
	{"ofgh", "600021", "", "", party + "quantity order_ref fund_account trading_account distributor"},
	{"kgh", "022", "order 600030", "", party + "amount"},
	{"kgh", "024", "order 600040", "", party + "quantity"},
	{"kgh", "028", "order 600050", "", party + "quantity distributor"},
	{"kgh", "029", "order 600060", "", party + "dividend"},
	{"trns03", "T0305", "U11", "", theFill + "amount order_id open_close covered"},
	{"trns03", "T0307", "U12", "", party + "quantity combination"},
	{"execution_aggr", "010 060 061 370", "", "", ofSZSE + "credit"},
	{"execution_aggr", "053 411 430", "", "", reported + "credit"},
	{"execution_aggr", "071", "", "", reported + "term maturity"},
	{"execution_aggr", "080", "", "", reported},
	{"execution_aggr", "090 100", "", "", reported + "amount maturity"},
	{"execution_aggr", "110", "", "", reported + "term maturity"},
	{"execution_aggr", "120 310 311 161 340", "", "", ofSZSE + "components"},
	{"execution_aggr", "170", "", "", ofSZSE + "amount"},
	{"execution_aggr", "130 140 220 230 630 030 190 330", "", "", ofSZSE},
	{"execution_aggr", "150 160 180 470 350", "", "", ofSZSE + "details.X"},
	{"execution_aggr", "200 270 280 290", "", "", ofSZSE + "other_unit"},
	{"execution_aggr", "040", "", "", ofSZSE + "open_close covered"},
	{"execution_aggr", "020 029", "", "", ofSZSE + "maturity"},
	{"execution_aggr", "300 320 420", "", "", reported + "term amount maturity settlement_amount components"},
}

func businessOf(code string) string { return " business=" + strings.Trim(code, "-") + " " }

func TestAChangeToAnyComparedFieldIsAMismatchOnIt(t *testing.T) {
	var scenarios []scenario
	for _, s := range specified {
		for code := range strings.FieldsSeq(s.businesses) {
			name := catalogue.BuiltIn().JobOf(s.kind)
			other, isOrder := strings.CutPrefix(s.other, "order")
			theirs, ours := rows(s.kind), reports(cmp.Or(map[store.Job]store.Job{"tjss04": "hgh"}[name], name))
			if isOrder {
				ours = requests()
			}
			if s.kind == "kgh" || s.other == "1" || s.other == "2" {
				ours.group.Source = record.Gateway
			} else if s.kind == "execution_aggr" {
				theirs.Unit, theirs.scope = "W1", szse.ScopeOf(code)
			}
			want, fields := []string{string(name) + " matched 1"}, strings.Fields(s.compared)
			for i := range len(fields) + 1 { // a trade for each field, and one that agrees
				both := s.terms
				for _, f := range fields {
					both += " " + f + "=7"
				}
				both += fmt.Sprintf(" trade_id=%d order_ref=R%[1]d order_id=%[1]d", i+1)
				changed := ""
				if i < len(fields) {
					changed, want = fields[i]+"=80", append(want, fmt.Sprint(name, " mismatch ", i+1, " ", record.Field(fields[i]).Whole()))
				}
				theirs.records = append(theirs.records, both+businessOf(code)+changed)
				if isOrder {
					both += " trade_id= status=accepted"
				}
				ours.records = append(ours.records, both+businessOf(cmp.Or(strings.TrimSpace(other), code)))
			}
			scenarios = append(scenarios, scenario{name: s.kind + " " + code, files: of(theirs, ours), want: want, options: Options{Jobs: []store.Job{name}}})
		}
	}
	play(t, scenarios)
}

func TestEveryPairingRuleIsAmongTheSpecified(t *testing.T) {
	for _, j := range catalogue.Jobs(job.Site{}) {
		for _, r := range j.Rules {
			if r.Mode != job.Pair || j.Third || r.Left == nil {
				continue
			}
			found := false
			for _, s := range specified {
				for code := range strings.FieldsSeq(s.businesses) {
					for _, side := range [...]string{"side=B", "side=S"} {
						row := parse(t, rows(s.kind).group, s.terms+businessOf(code)+side)
						found = found || slices.ContainsFunc(r.Left, func(term job.Term) bool { term.If = nil; return term.Takes(row, nil) })
					}
				}
			}
			if !found {
				t.Errorf("%s: no test changes the fields of %q", j.Name, r.Title)
			}
		}
	}
}

func TestEveryFieldOfATradeIsComparedBySomeRule(t *testing.T) {
	var used record.Fields
	for _, j := range catalogue.Jobs(job.Site{}) {
		for _, r := range j.Rules {
			used = used.With(r.Key...).With(r.Compare...)
		}
	}
	for _, d := range record.Table {
		if d.Use == record.OfTrade && !used.Has(d.Field) {
			t.Errorf("%s can be stored, and no rule compares it", d.Field)
		}
	}
}

func TestFillsThatDifferInAnyFieldOfATradeAreNoReplays(t *testing.T) {
	for _, d := range record.Table {
		if d.Use != record.OfTrade || d.Field == record.Unit || d.Field == record.StatusField {
			continue
		}
		value := cmp.Or(map[record.Field]string{record.SideField: "S"}[d.Field], "8")
		first := cmp.Or(map[record.Field]string{record.SideField: "B"}[d.Field], "7")
		day, _ := reconciled(t, newDB(t, rows("dgh"), reports("dgh", string(d.Field)+"="+first, string(d.Field)+"="+value)), Options{})
		if capture := day.Totals[0].Capture; capture.Broken != 2 {
			t.Errorf("with another %s: %+v", d.Field, capture)
		}
	}
}

func TestARowFromBeforeAFieldDoesNotDifferInIt(t *testing.T) {
	play(t, []scenario{
		{name: "absent", files: of(rows("gh", ""), reports("gh", "business=100010 credit=RZ")), want: are("gh matched 1")},
		{name: "blank", files: of(rows("gh", "credit="), reports("gh", "business=100010 credit=RZ")), want: are("gh mismatch 1 credit")},
	})
}
