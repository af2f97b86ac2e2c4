package store

import (
	"errors"
	"fmt"
	"slices"
	"testing"
)

func lifeOf(t *testing.T, db *DB, id string) (life []string) {
	t.Helper()
	events, err := db.Events(t.Context(), id)
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range events {
		if e.At.IsZero() {
			t.Errorf("%+v has no time", e)
		}
		life = append(life, fmt.Sprintf("%s/%s/%s", e.Who, e.Action, e.Note))
	}
	return life
}

func TestEachChangeAppendsOneEvent(t *testing.T) {
	db := twoDaysOfBreaks(t)
	for _, c := range []Change{
		{Action: ActionNoted, Note: "asked"},
		{Action: ActionAssigned, Assignee: "ops", Note: "theirs"},
		{Action: ActionAssigned},
		{Action: ActionResolved, Note: "booked"},
		{Action: ActionReopened},
	} {
		c.By = "desk"
		if err := db.Act(t.Context(), []string{"bbbb1", "bbbb1"}, c); err != nil {
			t.Fatal(err)
		}
	}
	want := []string{"cron/found/", "desk/noted/asked", "desk/assigned/to ops: theirs", "desk/assigned/to nobody", "desk/resolved/booked", "desk/reopened/"}
	if got := lifeOf(t, db, "bbbb1"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if b, err := db.Break(t.Context(), "bbbb1"); b.Status != BreakOpen || b.Assignee != "" || err != nil {
		t.Errorf("got %+v, %v; want it open and unassigned", b, err)
	}
	if _, err := db.Events(t.Context(), "zzzz"); !errors.Is(err, ErrNoBreak) {
		t.Errorf("the events of an unknown break: got %v", err)
	}
}

func TestAChangeIsAllOrNothing(t *testing.T) {
	db := twoDaysOfBreaks(t)
	resolve := Change{Action: ActionResolved, Note: "booked"}
	for _, c := range []struct {
		other  string
		change Change
		want   string
	}{
		{"aaaa1", resolve, "break aaaa1 is resolved, and only one that is open can be resolved"},
		{"gone1", resolve, "break gone1 is cleared, and only one that is open can be resolved"},
		{"gone1", Change{Action: ActionAssigned, Assignee: "ops"}, "break gone1 is cleared, and only one that is open can be assigned"},
		{"aaaa1", Change{Action: ActionReopened}, "break bbbb1 is open, and only one that is resolved can be reopened"},
		{"zzzz", resolve, `break "zzzz": there is no such break`},
		{"aaaa2", Change{Action: ActionResolved, Note: " \n"}, "the note is blank"},
		{"aaaa2", Change{Action: ActionCleared}, `"cleared" is not a change that a person can make to a break`},
	} {
		if err := db.Act(t.Context(), []string{"bbbb1", c.other}, c.change); err == nil || err.Error() != c.want {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
	b, err := db.Break(t.Context(), "bbbb1")
	if life := lifeOf(t, db, "bbbb1"); len(life) != 1 || b.Status != BreakOpen || b.Assignee != "" || err != nil {
		t.Errorf("the break was changed: %+v, %q, %v", b, life, err)
	}
}

func TestAChangeNeedsNoLock(t *testing.T) {
	run := twoDaysOfBreaks(t)
	if err := run.Lock(t.Context()); err != nil {
		t.Fatal(err)
	}
	desk, err := Open(t.Context(), run.Path())
	if err != nil {
		t.Fatal(err)
	}
	defer desk.Close()
	b, err := run.Break(t.Context(), "bbbb1")
	if err := errors.Join(err, desk.Act(t.Context(), []string{b.ID}, Change{Action: ActionResolved, Note: "booked"})); err != nil {
		t.Fatal(err)
	}
	saveBreaks(t, run, b.Date, b)
	if b, err := run.Break(t.Context(), b.ID); b.Status != BreakResolved || err != nil {
		t.Errorf("a resolution made during a run was lost: %+v, %v", b, err)
	}
}
