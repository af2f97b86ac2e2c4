package report

import (
	"context"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"panhou/internal/lang"
)

// operatorMacro does in LibreOffice what an operator would: it sorts the breaks by stake, the largest first, types into
// two rows, hides one of those behind a filter, and saves as a workbook and as a CSV in GBK.
const operatorMacro = `
Function Setting(name, value)
  Dim p As New com.sun.star.beans.PropertyValue
  p.Name = name : p.Value = value : Setting = p
End Function

Sub Work(stem)
  book = StarDesktop.loadComponentFromURL(ConvertToURL(stem & ".xlsx"), "_blank", 0, Array())
  sheet = book.Sheets(1)
  book.CurrentController.setActiveSheet(sheet)
  table = sheet.getCellRangeByName("A1:AE6")
  Dim keys(0) As New com.sun.star.table.TableSortField
  keys(0).Field = 13 : keys(0).IsAscending = False
  table.sort(Array(Setting("SortFields", keys()), Setting("ContainsHeader", True)))
  sheet.getCellRangeByName("AB2").String = "以交易所为准, ""已通知柜台"""
  sheet.getCellRangeByName("S5").String = "结算部"
  Dim tests(0) As New com.sun.star.sheet.TableFilterField
  tests(0).Field = 13 : tests(0).Operator = com.sun.star.sheet.FilterOperator.GREATER : tests(0).IsNumeric = True : tests(0).NumericValue = 2
  choice = table.createFilterDescriptor(True)
  choice.ContainsHeader = True
  choice.setFilterFields(tests())
  table.filter(choice)
  book.storeToURL(ConvertToURL(stem & "-done.xlsx"), Array(Setting("FilterName", "Calc MS Excel 2007 XML")))
  book.storeToURL(ConvertToURL(stem & "-done.csv"), Array(Setting("FilterName", "Text - txt - csv (StarCalc)"), Setting("FilterOptions", "44,34,67")))
  book.close(True)
End Sub`

// calc runs LibreOffice with a profile of the test's own.
func calc(t *testing.T, profile string, args ...string) {
	ctx, giveUp := context.WithTimeout(t.Context(), 5*time.Minute)
	defer giveUp()
	args = append([]string{"-env:UserInstallation=file://" + filepath.ToSlash(profile), "--headless", "--norestore"}, args...)
	command := exec.CommandContext(ctx, "soffice", args...)
	command.WaitDelay = time.Second
	if said, err := command.CombinedOutput(); err != nil {
		t.Fatalf("soffice: %v: %s", err, said)
	}
}

func TestImportOfWhatLibreOfficeSortedFilteredAndSaved(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("there is no soffice on PATH, so no workbook is handed back from LibreOffice")
	}
	t.Parallel()
	evening := func() office {
		o := newOffice(t)
		o.save(monday, result(), unmatched(5)...)
		o.assign(3, "007")
		o.resolve(idOf(monday, 2), "=1+1\n"+hostile)
		return o
	}
	o, profile := evening(), t.TempDir()
	calc(t, profile, "--terminate_after_init")
	module := fmt.Sprintf(`<?xml version="1.0" encoding="UTF-8"?><script:module xmlns:script="http://openoffice.org/2000/script" `+
		`script:name="Module1" script:language="StarBasic">%s</script:module>`, html.EscapeString(operatorMacro))
	o.must(os.WriteFile(filepath.Join(profile, "user", "basic", "Standard", "Module1.xba"), []byte(module), 0o600))
	var stems, calls []string
	for _, l := range lang.All {
		stem := o.write(o.day(monday), l)
		stems, calls = append(stems, stem), append(calls, `macro:///Standard.Module1.Work("`+stem+`")`)
	}
	calc(t, profile, calls...)
	for _, stem := range stems {
		for _, extension := range []string{".xlsx", ".csv"} {
			twin := evening()
			twin.must(twin.handBack([]byte(o.read(stem + "-done" + extension))))
			// The stakes are 1 to 5, so the sheet's second row has the last break, and its fifth the second.
			twin.wantBreaks("open||", "open|结算部|", "resolved||=1+1\n"+hostile, "open|007|", `resolved||以交易所为准, "已通知柜台"`)
		}
	}
}
