package report

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"panhou/internal/lang"
	"panhou/internal/report/wording"
)

// A tab is a page in a real browser.
type tab struct {
	*testing.T
	ctx context.Context
}

func newTab(t *testing.T) tab {
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" {
		t.Skip("there is no chromium on PATH, so the HTML report is not tested in a browser")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.WindowSize(1400, 900), chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0)) // as root it will not start with its sandbox
	ctx, giveUp := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(giveUp)
	ctx, stop := chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	return tab{t, ctx}
}

func get[T any](t tab, action chromedp.Action[T]) T {
	t.Helper()
	value, err := chromedp.Run(t.ctx, action)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func (t tab) click(selector string) { get(t, chromedp.Click(chromedp.CSS(selector))) }

// text returns what a person sees of an element.
func (t tab) text(selector string) string {
	return get(t, chromedp.Evaluate[string](fmt.Sprintf(`document.querySelector(%q).innerText`, selector)))
}

func (t tab) want(selector, want string) {
	t.Helper()
	if got := t.text(selector); got != want {
		t.Errorf("%s shows %q, want %q", selector, got, want)
	}
}

func TestThePageInABrowser(t *testing.T) {
	tab, o := newTab(t), newOffice(t)
	rows := 1000
	if os.Getenv("PANHOU_LARGE") != "" {
		rows = 100_000
	}
	count := wording.Count[int]
	page := "file://" + o.write(o.evening(rows), lang.English) + ".html"
	const firstStake, stakeHeader = "#explorer tbody td:last-child", "#explorer th:last-child button"

	get(tab, chromedp.Navigate(page))
	tab.want("#verdict", "OPEN BREAKS")
	tab.want("#range", "1 to 50 of "+count(rows+3))
	if color := get(tab, chromedp.Evaluate[string](`getComputedStyle(verdict).color`)); color != "rgb(179, 38, 30)" {
		t.Errorf("the verdict is %s: the policy has blocked the style", color)
	}

	// Sorting is by value, and over every page.
	tab.click(stakeHeader)
	tab.want(firstStake, count(rows)+".00 CNY")
	tab.click("#next")
	tab.want(firstStake, count(rows-50)+".00 CNY")
	tab.click(stakeHeader)
	tab.want(firstStake, "0.001 USD")

	// Text from a file or a note is only text.
	tab.want("#explorer tbody td:nth-child(8)", Printable(hostile))
	tab.want("#resolved .note", "柜台已确认 "+Printable(hostile))
	if images := get(tab, chromedp.Evaluate[int](`document.images.length`)); images != 0 {
		t.Errorf("text became %d images", images)
	}

	// Filters: by words, by cause and by date.
	get(tab, chromedp.SendKeys(chromedp.CSS("#search"), "gap a000000777"))
	tab.want("#range", "1 to 1 of 1")
	tab.want(firstStake, "777.00 CNY")
	tab.click("#causes th:nth-child(3) button")
	tab.click("#causes th:nth-child(3) button")
	tab.want("#causes .reason", "mismatch: price")
	tab.click("#causes .reason button")
	tab.want("#range", "1 to 2 of 2")
	get(tab, chromedp.SendKeys(chromedp.CSS("#date"), string(friday)))
	tab.want("#range", "No break passes these filters.")

	// Three groups share 500 printed rows, so the gap gets 166. The filters change nothing.
	omission := fmt.Sprintf("This list has only 169 of the %s open breaks.", count(rows+3))
	pdf := get(tab, chromedp.PrintToPDF(chromedp.PDFPreferCSSPageSize()))
	if pages := len(regexp.MustCompile(`/MediaBox \[0 0 59[45][.\d]* 84[12]`).FindAll(pdf, -1)); pages < 3 || pages > 10 {
		t.Errorf("the print has %d pages of A4", pages)
	}
	call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	wantAll(t, tab.text("main"), omission, idOf(monday, 0), idOf(friday, 0), "Reviewed by")

	// So it reads without a script, too.
	call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "screen"})
	call(tab, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	get(tab, chromedp.Navigate(page))
	wantAll(t, tab.text("main"), omission, idOf(monday, 0), "price: exchange 10.5, capture 10.05")
}

func call[P, R any](t tab, command cdp.Command[P, R], params P) {
	t.Helper()
	if _, err := chromedp.Call(t.ctx, command, params); err != nil {
		t.Fatal(err)
	}
}
