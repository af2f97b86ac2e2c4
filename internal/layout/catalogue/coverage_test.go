package catalogue_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"panhou/internal/layout/catalogue"
	"panhou/internal/layout/job"
	"panhou/internal/record"
)

var update = flag.Bool("update", false, "write the manual's table of coverage again")

const (
	coveragePage = "../../../docs/coverage.md"
	coverageHead = "| job | business | rows | against | found by | compared | rule |\n|---|---|---|---|---|---|---|\n"
)

// The table is the last thing on its page.
func TestTheManualsCoverageIsTheCatalogues(t *testing.T) {
	page, err := os.ReadFile(coveragePage)
	if err != nil {
		t.Fatal(err)
	}
	before, written, _ := strings.Cut(string(page), coverageHead)
	switch rows := coverage(catalogue.Jobs(job.Site{})); {
	case *update:
		if err := os.WriteFile(coveragePage, []byte(before+coverageHead+rows), 0o666); err != nil {
			t.Fatal(err)
		}
	case written != rows:
		t.Error("docs/coverage.md is not what the catalogue says: run go test ./internal/layout/catalogue -run Coverage -update")
	}
}

// A rule with no title is in no row, so it must not be one that matches rows.
func TestEveryRuleThatMatchesRowsHasATitle(t *testing.T) {
	for _, j := range catalogue.Jobs(job.Site{}) {
		for i, rule := range j.Rules {
			if rule.Title == "" && rule.Left != nil && (rule.Mode == job.Pair || rule.Mode == job.Sum || rule.Mode == job.Verify) {
				t.Errorf("rule %d of %s has no title", i+1, j.Name)
			}
		}
	}
}

func coverage(jobs []job.Job) string {
	var table strings.Builder
	for _, j := range jobs {
		for _, rule := range j.Rules {
			if rule.Title == "" {
				continue
			}
			if rule.Right == nil && (rule.Mode == job.Pair || rule.Mode == job.Sum) {
				rule.Right = rightOfLine(j.Rules, rule.Line)
			}
			basis := "specified"
			if rule.Inferred {
				basis = "inferred"
			}
			fmt.Fprintf(&table, "| `%s` | %s | %s | %s | %s | %s | %s |\n", j.Name, rule.Title, spellTerms(rule.Left), spellTerms(rule.Right),
				spellFields(rule.Key.Without(record.Unit, record.Leg)), compared(rule), basis)
		}
	}
	return table.String()
}

func rightOfLine(rules []job.Rule, line string) (terms []job.Term) {
	for _, rule := range rules {
		if rule.Line == line && rule.Mode != job.MustTrade {
			terms = append(terms, rule.Right...)
		}
	}
	return terms
}

func spellTerms(terms []job.Term) string {
	var parts []string
	for _, t := range terms {
		if part := spellTerm(t); !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, "; ")
}

func spellTerm(t job.Term) string {
	const mostKinds = 6
	var words []string
	for _, source := range t.Sources {
		words = append(words, "`"+string(source)+"`")
	}
	switch {
	case len(words) > mostKinds:
		return "any"
	case t.DayBack:
		words = slices.Insert(words, 0, "yesterday's")
	case t.Role == record.Fill, t.Role == record.Order:
		words = append(words, string(t.Role)+"s")
	}
	for _, test := range t.Where {
		if test.Field == record.Business && !test.Negated {
			words = append(words, test.Values...)
			for _, prefix := range test.Prefixes {
				words = append(words, prefix+"…")
			}
		}
	}
	return strings.Join(words, " ")
}

func compared(rule job.Rule) string {
	switch rule.Mode {
	case job.Unchecked:
		return "unchecked"
	case job.SetAside:
		return "set aside"
	case job.MustTrade:
		return "`capture_only`"
	case job.Verify:
		var lists []string
		for _, check := range rule.Checks {
			if list := "`" + string(check.List) + "`"; check.List != "" && !slices.Contains(lists, list) {
				lists = append(lists, list)
			}
		}
		return "checked against " + cmp.Or(strings.Join(lists, ", "), "itself")
	case job.Sum:
		if rule.Compare == nil {
			return "unchecked"
		}
		return "totals: " + spellFields(rule.Compare)
	}
	fields := rule.Compare.Without(rule.Key...)
	for _, test := range rule.Must {
		fields = fields.With(test.Field)
	}
	return spellFields(fields)
}

var theFill = record.Set(record.Account, record.Security, record.Quantity, record.Price, record.OrderRef)

func spellFields(fields record.Fields) string {
	var names []string
	if len(theFill.Without(fields...)) == 0 {
		names, fields = []string{"the fill"}, fields.Without(theFill...)
	}
	for _, f := range fields {
		names = append(names, string(f.Whole()))
	}
	return strings.Join(names, ", ")
}
