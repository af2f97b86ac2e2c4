package record

import (
	"fmt"
	"testing"
)

func TestEveryFieldOfTheTableIsStoredAndReadBack(t *testing.T) {
	var r, back Record
	for i, d := range Table {
		r.Set(d.Field, fmt.Sprintf(`%d "\,{`, i))
	}
	if _, err := back.ScanRow(string(r.AppendRow(nil, 7))); err != nil {
		t.Fatal(err)
	}
	for i, d := range Table {
		if got, want := back.Get(d.Field), fmt.Sprintf(`%d "\,{`, i); got != want {
			t.Errorf("%s is %q, want %q", d.Field, got, want)
		}
	}
	for i, f := range Fixed {
		if _, known := Define(f); !known || back.Strings()[i] != back.Get(f) || *back.Values()[i] != back.Get(f) {
			t.Errorf("%s is not in its place", f)
		}
	}
}

func TestTheStoredFormOfARow(t *testing.T) {
	r := Record{OrderRef: "R1", Unit: "12345"}
	if got, want := string(r.AppendRow(nil, 3)), `[3,"R1","12345"]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	r.Set(Credit, "RZ")
	r.Set(Details.Part("ConfirmID"), "9")
	r.Set(Credit, "")
	const want = `[3,"R1","12345","","","","","","","","","","","","","","","","","","","",{"details.ConfirmID":"9","credit":""}]`
	if got := string(r.AppendRow(nil, 3)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestARowFromBeforeAFieldDoesNotCarryIt(t *testing.T) {
	r := Record{More: `"credit":"RZ"`}
	if _, err := r.ScanRow(`[3,"R1","12345"]`); err != nil {
		t.Fatal(err)
	}
	if _, carried := r.Lookup(Credit); carried {
		t.Error("it carries credit")
	}
	r.Set(Credit, "")
	if _, carried := r.Lookup(Credit); !carried {
		t.Error("a field that was set blank is not carried")
	}
}

func TestShowingAFieldWithParts(t *testing.T) {
	r := Record{Amount: "10.5"}
	r.Set(Amount.Part("cleared"), "-10.5")
	r.Set(Price.Part("yield"), "1.8")
	r.Set(Details.Part("A"), "1")
	r.Set(Details.Part("B"), "x")
	if got := [...]string{r.Show(Amount), r.Show(Price), r.Show(Details)}; got != [...]string{"10.5", "1.8", "A=1 B=x"} {
		t.Errorf("got %q", got)
	}
}
