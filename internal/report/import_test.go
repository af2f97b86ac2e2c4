package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"panhou/internal/lang"
	"panhou/internal/report/decision"
	"panhou/store"
)

// handBack imports a file.
func (o office) handBack(file []byte) error {
	sheet, err := decision.Read(bytes.NewReader(file), nil)
	if err != nil {
		return err
	}
	plan, err := sheet.Plan(o.Context(), o.db, "operator")
	if err != nil {
		return err
	}
	return plan.Apply(o.Context(), o.db)
}

// wantBreaks compares Monday's first breaks with lines of their status, assignee and resolution.
func (o office) wantBreaks(want ...string) {
	o.Helper()
	resolutions, err := o.db.Resolutions(o.Context(), monday)
	o.must(err)
	for i := range want {
		b, err := o.db.Break(o.Context(), idOf(monday, i))
		o.must(err)
		if got := fmt.Sprintf("%s|%s|%s", b.Status, b.Assignee, resolutions[b.ID].Note); got != want[i] {
			o.Errorf("break %d is %q, want %q", i, got, want[i])
		}
	}
}

func (o office) assign(i int, name string) {
	o.must(o.db.Act(o.Context(), []string{idOf(monday, i)}, store.Change{Action: store.ActionAssigned, By: "supervisor", Assignee: name}))
}

// A worklist is a report's CSV, header first, in an operator's hands.
type worklist [][]string

func (o office) worklist() worklist {
	text := strings.TrimPrefix(o.read(o.write(o.day(monday), lang.English)+".csv"), "\uFEFF")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	o.must(err)
	return rows
}

func (w worklist) set(i int, column, text string) {
	row := slices.IndexFunc(w, func(row []string) bool { return row[0] == idOf(monday, i) })
	w[row][slices.Index(w[0], column)] = text
}

func (w worklist) saved() []byte {
	var file bytes.Buffer
	csv.NewWriter(&file).WriteAll(w)
	return file.Bytes()
}

func TestImportTakesWhatWasTypedAndNothingElse(t *testing.T) {
	o := newOffice(t)
	o.save(monday, result(), unmatched(6)...)
	o.assign(1, "desk")
	o.assign(2, "=desk")
	o.assign(3, "desk")
	o.resolve(idOf(monday, 4), "-agreed\nby phone")
	w := o.worklist()
	o.assign(3, "settlement") // the row is left as it was, so it must not undo this
	o.must(o.db.Act(t.Context(), []string{idOf(monday, 0)}, store.Change{Action: store.ActionNoted, Note: "asked"}))
	w.set(0, "resolution", " 以交易所为准 ")
	w.set(0, "assignee", "desk")
	w.set(1, "assignee", "")
	w.set(5, "resolution", "  ")
	slices.Reverse(w[1:])
	for range 2 { // a file that is handed back twice changes nothing more
		o.must(o.handBack(w.saved()))
		o.wantBreaks("resolved|desk|以交易所为准", "open||", "open|=desk|", "open|settlement|", "resolved||-agreed\nby phone", "open||")
	}
	if events, _ := o.db.Events(t.Context(), idOf(monday, 0)); len(events) != 4 {
		t.Errorf("the events are %v, want found, noted, assigned and resolved", events)
	}
}

func TestOneRowThatCannotBeTakenRefusesTheFile(t *testing.T) {
	second := idOf(monday, 1)
	for name, c := range map[string]struct {
		spoil func(office, worklist) worklist
		says  string
	}{
		"its values changed": {func(o office, w worklist) worklist {
			breaks := unmatched(2)
			breaks[1].Exchange.Price = "11"
			o.save(monday, result(), breaks...)
			return w
		}, "has changed since this report"},
		"it was cleared":  {func(o office, w worklist) worklist { o.save(monday, result(), unmatched(1)...); return w }, "it was cleared"},
		"it was resolved": {func(o office, w worklist) worklist { o.resolve(second, "otherwise"); return w }, "resolved by supervisor"},
		"it was given to another": {func(o office, w worklist) worklist {
			o.assign(1, "settlement")
			w.set(1, "assignee", "desk")
			return w
		}, "assigned by supervisor"},
		"no such break": {func(_ office, w worklist) worklist { w.set(1, "id", "zzzz"); return w }, "zzzz"},
		"no id":         {func(_ office, w worklist) worklist { w.set(1, "id", ""); return w }, "no break id"},
		"another row's stamp": {func(_ office, w worklist) worklist {
			w.set(1, "stamp", w[1][len(w[1])-1])
			return w
		}, "sort whole rows"},
		"two decisions": {func(_ office, w worklist) worklist {
			w = append(w, slices.Clone(w[2]))
			w.set(1, "resolution", "otherwise")
			return w
		}, "another decision at line 3"},
		"cut short": {func(_ office, w worklist) worklist { w[2] = w[2][:20]; return w }, "line 3"},
	} {
		t.Run(name, func(t *testing.T) {
			o := newOffice(t)
			o.save(monday, result(), unmatched(2)...)
			w := o.worklist()
			w.set(0, "resolution", "agreed")
			w.set(1, "resolution", "agreed")
			if err := o.handBack(c.spoil(o, w).saved()); err == nil || !strings.Contains(err.Error(), c.says) {
				t.Errorf("error %v, want %q", err, c.says)
			}
			o.wantBreaks("open||")
		})
	}
}

func TestARowWithNoStampDecidesOnlyABreakThatNeverChanged(t *testing.T) {
	o, breaks := newOffice(t), unmatched(2)
	o.save(monday, result(), breaks...)
	breaks = unmatched(2)
	breaks[1].Exchange.Price = "11"
	o.save(monday, result(), breaks...)
	o.must(o.handBack([]byte("id,resolution\n" + idOf(monday, 0) + ",agreed\n")))
	if err := o.handBack([]byte("id,resolution\n" + idOf(monday, 1) + ",agreed\n")); err == nil {
		t.Error("a decision on other values was taken")
	}
	o.wantBreaks("resolved||agreed", "open||")
}

func TestTheWorkbookMarksTheCellsThatImportReads(t *testing.T) {
	for _, l := range lang.All {
		o := newOffice(t)
		book, err := excelize.OpenFile(o.write(o.save(monday, result(), unmatched(2)...), l) + ".xlsx")
		o.must(err)
		defer book.Close()
		var marked []string
		for column := 1; column <= 40; column++ {
			cell, _ := excelize.CoordinatesToCellName(column, 2)
			id, _ := book.GetCellStyle(l.T("Breaks"), cell)
			if style, _ := book.GetStyle(id); len(style.Fill.Color) > 0 {
				marked = append(marked, cell)
				o.must(book.SetCellStr(l.T("Breaks"), cell, "007"))
			}
		}
		if want := []string{"S2", "AB2"}; !slices.Equal(marked, want) { // as the sheet Summary says
			t.Errorf("%s marks %v, want %v", l, marked, want)
		}
		o.must(book.Save())
		file, err := os.ReadFile(book.Path)
		o.must(err)
		o.must(o.handBack(file))
		o.wantBreaks("resolved|007|007", "open||")
	}
}
