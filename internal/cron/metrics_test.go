package cron

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"panhou/internal/load"
	"panhou/internal/report"
	"panhou/store"
)

var (
	gaugeHeading = regexp.MustCompile(`^# (HELP|TYPE) (panhou_[a-z_]+) [^\\]+$`)
	gaugeSample  = regexp.MustCompile(`^((panhou_[a-z_]+)(?:\{[a-z]+="[a-z]+"\})?) ([0-9.]+)$`)
)

// writtenMetrics returns each sample's value, having checked the file against Prometheus's text format.
func writtenMetrics(t *testing.T, run report.Run, status int, open map[store.Date]int) map[string]string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "panhou.prom")
	if err := WriteMetrics(path, run, status, 1500*time.Millisecond, open); err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(path); err != nil || info.Mode().Perm()&0o044 != 0o044 {
		t.Errorf("the exporter could not read it: %v, %v", info, err)
	}
	samples, family := map[string]string{}, ""
	for line := range strings.Lines(string(text)) {
		line, ended := strings.CutSuffix(line, "\n")
		if m := gaugeHeading.FindStringSubmatch(line); m != nil {
			family = m[2]
		} else if m := gaugeSample.FindStringSubmatch(line); m != nil && ended && m[2] == family && samples[m[1]] == "" {
			samples[m[1]] = m[3]
		} else {
			t.Errorf("bad or repeated line %q", line)
		}
	}
	return samples
}

func reconciledDay(date store.Date, matched int64, open int) store.Day {
	total := store.Total{Job: "dgh", Unit: "12345", Exchange: store.SideTotal{Matched: matched, Unchecked: 1}}
	return store.Day{Date: date, ReconciledAt: time.Now(), Open: map[store.Job]int{"dgh": open},
		Result: store.Result{Jobs: []store.Job{"dgh", "capture"}, Totals: []store.Total{total}}}
}

func TestMetricsOfTwoDays(t *testing.T) {
	run := report.Run{
		Files: []load.File{{Name: "A123456789.dbf", Status: load.Loaded}, {Status: load.Loaded}, {Status: load.Ignored}},
		Days:  []store.Day{reconciledDay("1970-01-02", 10, 1), reconciledDay("1970-01-03", 20, 2)},
	}
	got := writtenMetrics(t, run, 3, map[store.Date]int{"1970-01-02": 1, "1970-01-03": 6})
	page, err := os.ReadFile("../../docs/cron.md")
	if err != nil {
		t.Fatal(err)
	}
	for sample := range got {
		if name, _, _ := strings.Cut(sample, "{"); !strings.Contains(string(page), "| `"+name) {
			t.Errorf("docs/cron.md lacks %s", name)
		}
	}
	for sample, want := range map[string]string{
		`panhou_last_run_exit_status`:                           "3",
		`panhou_last_run_duration_seconds`:                      "1.500",
		`panhou_last_run_files{status="loaded"}`:                "2",
		`panhou_last_run_files{status="refused"}`:               "0",
		`panhou_last_run_trade_date_seconds`:                    "144000", // 48 hours, less Shanghai's 8
		`panhou_last_run_matched_rows{reconciliation="dgh"}`:    "30",
		`panhou_last_run_unchecked_rows{reconciliation="dgh"}`:  "2",
		`panhou_last_run_open_breaks{reconciliation="dgh"}`:     "3",
		`panhou_last_run_open_breaks{reconciliation="capture"}`: "0",
		`panhou_open_breaks`:                                    "7",
	} {
		if got[sample] != want {
			t.Errorf("%s is %q, want %s", sample, got[sample], want)
		}
	}
}

func TestOnlyAClearRunIsCalledClear(t *testing.T) {
	whole := report.Run{Days: []store.Day{reconciledDay("2026-03-16", 1, 0)}}
	broken := report.Run{Days: []store.Day{reconciledDay("2026-03-16", 1, 1)}}
	partial := report.Run{Days: []store.Day{whole.Days[0].Only([]store.Job{"dgh"})}}
	for _, c := range []struct {
		run    report.Run
		status int
		want   string
	}{
		{whole, 0, "clear"}, {partial, 0, "partial"}, {report.Run{Holiday: true}, 0, "holiday"}, {broken, 3, "breaks"},
		{report.Run{}, 4, "incomplete"}, {whole, 130, "interrupted"}, {whole, 1, "failed"}, {report.Run{}, 1, "failed"},
	} {
		var raised []string
		got := writtenMetrics(t, c.run, c.status, nil)
		for sample, value := range got {
			if strings.HasPrefix(sample, "panhou_last_run_result") && value != "0" {
				raised = append(raised, sample)
			}
		}
		if len(raised) != 1 || !strings.Contains(raised[0], `"`+c.want+`"`) {
			t.Errorf("status %d: got %v, want %s", c.status, raised, c.want)
		}
		if count, ok := got["panhou_open_breaks"]; ok {
			t.Errorf("the open breaks are not known, and are given as %s", count)
		}
	}
}

func TestTheAgeOfTheOldestBreak(t *testing.T) {
	var text strings.Builder
	metrics{&text}.backlog(map[store.Date]int{"2026-03-13": 1, "2026-03-16": 9}, "2026-03-16")
	if want := "\npanhou_oldest_open_break_age_seconds 259200\n"; !strings.Contains(text.String(), want) {
		t.Errorf("got\n%swant three days", &text)
	}
}
