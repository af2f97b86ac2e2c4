// Package page writes a report as one HTML file, which needs no network and, to be read or printed, no script.
package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"iter"
	"strings"

	"panhou/internal/lang"
	"panhou/internal/report/dossier"
	"panhou/internal/report/wording"
)

var (
	//go:embed *.html
	templates embed.FS
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// A view is what the templates see.
type view struct {
	*dossier.Dossier
	*listing
	V      wording.Voice
	Cover  *cover
	Totals []dossier.Walk
	Chart  chart
	Locale string
	Policy string
	Style  template.CSS
	Script template.JS
}

// ListedIgnored returns the ignored files that the page lists. An inbox that nobody empties may hold thousands.
func (v view) ListedIgnored() []dossier.Ignored { return v.Ignored[:min(len(v.Ignored), mostIgnored)] }

// Write writes the page.
func Write(w io.Writer, d *dossier.Dossier, entries iter.Seq[*dossier.Entry], v wording.Voice) error {
	breaks := list(d, entries, v)
	// Each printed sheet names its day and verdict, since sheets get separated.
	style := style + fmt.Sprintf("@page { @bottom-left { content: %q; } }\n", "panhou · "+strings.TrimPrefix(d.Name(), "panhou-")+" · "+v.Verdict(d.Verdict))
	page := view{Dossier: d, listing: breaks, V: v, Cover: newCover(d, v), Totals: d.Walks(v), Chart: newChart(d.Recent), Locale: "en",
		Style: template.CSS(style), Script: template.JS(script),
		Policy: fmt.Sprintf("default-src 'none'; style-src %s; script-src %s; base-uri 'none'; form-action 'none'", hash(style), hash(script))}
	if v.Lang == lang.Chinese {
		page.Locale = "zh-Hans"
	}
	t, err := template.New("page.html").Funcs(template.FuncMap{
		"t":       v.T,
		"count":   wording.Count[int],
		"rows":    wording.Count[int64],
		"number":  wording.Number,
		"amount":  wording.Amount,
		"instant": wording.Instant,
		"money":   wording.Money,
		"signed":  wording.Signed,
		"title":   func(l dossier.JobLine) string { return l.Title(v) },
	}).ParseFS(templates, "*.html")
	if err != nil {
		return err
	}
	return t.Execute(visibleWriter{w}, page)
}

// hash names inline text in a content security policy.
func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// A visibleWriter spells out hidden characters, which HTML's escaping lets through. A template writes each value whole.
type visibleWriter struct{ io.Writer }

func (w visibleWriter) Write(p []byte) (int, error) {
	if _, err := io.WriteString(w.Writer, wording.Visible(string(p), '\n', '\t')); err != nil {
		return 0, err
	}
	return len(p), nil
}
