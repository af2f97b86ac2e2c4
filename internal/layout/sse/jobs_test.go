package sse_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"panhou"
	"panhou/store"
)

// files are a day's inputs, by name.
type files map[string]string

func fixtures(t *testing.T, names string) files {
	t.Helper()
	day := files{}
	for name := range strings.FieldsSeq(names) {
		content, err := os.ReadFile("../../../fixtures/sse/" + name)
		if err != nil {
			t.Fatal(err)
		}
		day[name] = string(content)
	}
	return day
}

// outcome reconciles a day, and spells its breaks as "job kind fields" and what it lacks as "job incomplete".
func outcome(t *testing.T, day files) string {
	t.Helper()
	dir, ctx := t.TempDir(), t.Context()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	run := panhou.Job{Date: "2026-01-05"}
	for name, content := range day {
		run.Paths = append(run.Paths, filepath.Join(dir, name))
		must(os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	office, err := panhou.Open(ctx, filepath.Join(dir, "panhou.db"), panhou.Options{Create: true})
	must(err)
	defer office.Close()
	result, err := office.Run(ctx, run)
	must(err)
	var found []string
	for _, missing := range result.Missing() {
		t.Log(missing.What)
		job := store.Job("all")
		if len(missing.Jobs) > 0 {
			job = missing.Jobs[0]
		}
		found = append(found, string(job)+" incomplete")
	}
	db, err := office.Store(ctx)
	must(err)
	for b, err := range db.Breaks(ctx, store.BreakFilter{}) {
		must(err)
		found = append(found, strings.TrimSpace(fmt.Sprintf("%s %s %s", b.Job, b.Kind, strings.Join(b.Fields, " "))))
	}
	slices.Sort(found)
	return strings.Join(found, ", ")
}

func wantOutcome(t *testing.T, name string, day files, want string) {
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		if got := outcome(t, day); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

// A change is made to the one place in a file that has its old text. With no old text, nothing changes.
type change struct{ file, old, new, want string }

func wantOutcomes(t *testing.T, names string, changes ...change) {
	for _, c := range changes {
		day := fixtures(t, names)
		for name, content := range day {
			if c.old == "" || !strings.HasPrefix(name, c.file) {
				continue
			}
			if strings.Count(content, c.old) != 1 {
				t.Fatalf("%s has %q %d times", name, c.old, strings.Count(content, c.old))
			}
			day[name] = strings.Replace(content, c.old, c.new, 1)
		}
		wantOutcome(t, c.file+" "+c.new, day, c.want)
	}
}

func TestJobZQGH(t *testing.T) {
	// Its pledge is of another platform, which is not captured here.
	wantOutcomes(t, "zqgh00123.txt bonds.bin",
		change{want: "zqgh incomplete"},
		change{"zqgh", "BTR|XY", "BTR|RZ", "zqgh incomplete, zqgh mismatch credit"},
		change{"zqgh", "BTR|XY", "BTR|  ", "zqgh incomplete, zqgh mismatch credit"},
		change{"zqgh", "10125.00000", "10125.00100", "zqgh incomplete, zqgh mismatch amount"},
		change{"zqgh", "1.85500", "1.86000", "zqgh incomplete, zqgh mismatch price"},
		change{"zqgh", "B|BTR", "B|CRP", "zqgh capture_only, zqgh exchange_only, zqgh incomplete"})
}

func TestJobsOfHongKong(t *testing.T) {
	wantOutcomes(t, "hgh00123.dbf tjss0400123.txt hongkong.csv",
		change{},
		change{"hgh", "HKO", "HKN", "hgh mismatch business"},
		change{"hgh", "HKO", "HKX", "hgh capture_only, hgh unknown_business"},
		change{"hongkong", "1180=HKO", "1180=   ", ""},
		change{"hongkong", "8504=3631.550", "8504=3631.554", ""},
		change{"hongkong", "31=98.150", "31=98.160", "hgh mismatch price, tjss04 mismatch price"},
		change{"hongkong", "11=R000000032", "11=R000000099", "hgh mismatch order_ref"},
		change{"hongkong", "3,19,107,3", "3,19,107,4", "capture sequence_gap"},
		change{"tjss04", "3631.55", "3631.56", "tjss04 mismatch amount"},
		change{"tjss04", " 00005", " 00006", "tjss04 capture_only, tjss04 exchange_only"})
	wantOutcome(t, "no notes", fixtures(t, "hgh00123.dbf hongkong.csv"), "")
	wantOutcome(t, "only notes", fixtures(t, "tjss0400123.txt hongkong.csv"), "hgh incomplete")
}

func TestJobsOfTheInternetPlatform(t *testing.T) {
	wantOutcomes(t, "igh00123.txt ofgh00123.txt kgh00123.txt internet.log",
		change{},
		change{"igh", "10980.00000", "10980.00500", "igh mismatch amount"},
		change{"igh", "BTH", "BTX", "igh capture_only, igh unknown_business"},
		change{"ofgh", "301      |5001", "302      |5001", "ofgh mismatch distributor"},
		change{"ofgh", "777|301      |5002", "778|301      |5002", "ofgh mismatch trading_account"},
		change{"ofgh", "|S|1|", "|S|0|", "ofgh capture_only, ofgh exchange_only"},
		change{"ofgh", "|S|1|", "|S|2|", "ofgh capture_only, ofgh unknown_business"},
		change{"ofgh", " 300.00", " 301.00", "ofgh mismatch quantity"},
		change{"ofgh", "|O|0|", "|I|0|", "ofgh mismatch side"},
		change{"internet", "38=10000.000", "38=10000.001", "kgh mismatch amount"},
		change{"internet", "38=250.500", "38=250.000", "kgh mismatch quantity"},
		change{"internet", "448=007", "448=008", "kgh mismatch distributor"},
		change{"internet", "452=30", "452=31", ""},
		change{"internet", "8532=C", "8532=U", "kgh mismatch dividend"},
		change{"internet", "150=0\x0139=0\x011180=600040", "150=8\x0139=8\x011180=600040", "kgh exchange_only"},
		change{"internet", "1180=600040", "1180=600100", "kgh exchange_only"},
		change{"kgh", "R000000082", "R000000099", "kgh capture_only, kgh exchange_only"})
	wantOutcome(t, "no kgh", fixtures(t, "igh00123.txt ofgh00123.txt internet.log"), "kgh incomplete")
	wantOutcome(t, "another platform's capture", fixtures(t, "igh00123.txt kgh00123.txt gh00P00123_20260105.txt gateway.log"),
		"igh incomplete, kgh incomplete")
}

func TestJobTRNS03(t *testing.T) {
	wantOutcomes(t, "trns0300123.txt options.bin",
		change{},
		change{"trns03", "|S|O|1|", "|S|C|1|", "trns03 mismatch open_close"},
		change{"trns03", "|S|O|1|", "|S|O| |", "trns03 mismatch covered"},
		change{"trns03", "|6100 ", "|6101 ", "trns03 mismatch order_id"},
		change{"trns03", "2026010500000007", "2026010500000008", "trns03 mismatch combination"},
		change{"trns03", "|B|         5|", "|C|         5|", "trns03 mismatch side"},
		change{"trns03", "|B|         5|", "|B|         6|", "trns03 mismatch quantity"},
		change{"trns03", "|B|         5|", "|A|         5|", "trns03 capture_only"})
	wantOutcome(t, "no file", fixtures(t, "options.bin"), "trns03 incomplete")
}

func TestTheFilesThatReplaceGH(t *testing.T) {
	const others = " ipogh00123.txt ipogh00P00123_20260105.txt zdgh00P00123_20260105.txt"
	wantOutcomes(t, "gh00123.dbf gh00P00123_20260105.txt gateway.log"+others,
		change{},
		change{"gh00P", "2050.00000", "2050.00900", "gh mismatch amount"},
		change{"gateway", "17=0000000000000091\x01", "17=0000000000000091\x01544=RZ\x01", "gh mismatch credit"},
		change{"gateway", "17=0000000000000092\x01", "17=0000000000000092\x01544=RZ\x01", ""})
	wantOutcome(t, "are no side for fills", fixtures(t, "gateway.log"+others), "gh incomplete")
	wantOutcome(t, "need no capture", fixtures(t, others), "")
}

func TestAFillCountsOnceInSTEPAndBinary(t *testing.T) {
	day := fixtures(t, "zqgh00123.txt bonds.bin")
	day["zqgh00123.txt"], _, _ = strings.Cut(day["zqgh00123.txt"], "A123456789   |20260105|0083")
	// STEP leaves out the tag that Binary has blank.
	day["standby.log"] = "8=FIXT.1.1|35=8|49=TDGW|56=OMS9|10197=801|10179=3|1180=2|150=F|11=R000000003|48=204001|54=2|31=1.855|32=1000000000000|" +
		"8504=-1|38=1000000000000|17=82|37=16|75=20260105|60=1000010000000|453=3|448=A123456789|452=5|448=88801|452=17|448=00123|452=1|10=000|\n"
	wantOutcome(t, "replay", day, "")
}

func TestAFileOfSeveralUnitsIsTheExchangesSideOfEach(t *testing.T) {
	day := fixtures(t, "igh00123.txt internet.log")
	fill, _, _ := strings.Cut(day["internet.log"], "\n")
	other := strings.NewReplacer("=00123", "=00456", "=88801", "=88802").Replace(fill)
	lost := strings.NewReplacer("10179=1", "10179=2", "=4001", "=4002", "R000000041", "R000000042").Replace(other)
	wantOutcome(t, "joined", files{
		"igh.txt":      day["igh00123.txt"] + strings.Replace(day["igh00123.txt"], "00123", "00456", 1),
		"internet.log": fill + "\n" + other + "\n" + lost + "\n",
	}, "igh capture_only")
}
