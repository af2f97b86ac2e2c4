package acceptance

import (
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"panhou/internal/calendar"
	"panhou/internal/synth"
)

func TestEveryKindOfFaultIsFound(t *testing.T) {
	dates := []calendar.Date{generatedDate, "2025-12-31", "2021-06-30"} // gh changed in 2026, and ETF rows left bgh in 2022
	eachSeed(t, len(dates), func(t *testing.T, seed uint64) {
		e := generate(t, synth.Options{Date: dates[int(seed)%len(dates)], Seed: seed, Faults: synth.EveryFault, Style: synth.Shuffled})
		e.check(e.run(append([]string{"run"}, e.paths(seed)...)...))
	})
}

func TestExactlyThePlantedBreaksAreFound(t *testing.T) {
	eachSeed(t, 4, func(t *testing.T, seed uint64) {
		e := generate(t, synth.Options{Seed: seed, Trades: 1000, Faults: int(seed%4) * 15, Style: synth.Shuffled})
		e.check(e.run(append([]string{"run"}, e.paths(seed)...)...))
	})
}

func TestEachMarketStandsAlone(t *testing.T) {
	markets := []synth.Markets{synth.Platform, synth.Auction, synth.Bonds, synth.Shenzhen, synth.Taiwan}
	eachSeed(t, len(markets), func(t *testing.T, seed uint64) {
		e := generate(t, synth.Options{Seed: seed, Trades: 200, Faults: 10, Markets: markets[int(seed)%len(markets)]})
		e.check(e.run("run", e.dir))
	})
}

// breaksByID runs a day in a new database, checks it, and returns its breaks.
func breaksByID(t *testing.T, o synth.Options) map[string]synth.Break {
	t.Helper()
	e := generate(t, o)
	return byID(e.check(e.run("run", e.dir)))
}

func byID(breaks []identifiedBreak) map[string]synth.Break {
	all := map[string]synth.Break{}
	for _, b := range breaks {
		all[b.ID] = b.Break
	}
	return all
}

func wantSameBreaks(t *testing.T, got, want map[string]synth.Break) {
	t.Helper()
	for _, id := range slices.Sorted(maps.Keys(want)) {
		if !reflect.DeepEqual(got[id], want[id]) {
			t.Errorf("break %s is %+v, want %+v", id, got[id], want[id])
		}
	}
	if len(got) != len(want) {
		t.Errorf("%d breaks, want %d", len(got), len(want))
	}
}

// The ways are dealt out like cards, so that those which exclude each other, being neighbours, fall to different days.
func TestEachWayOfSavingADayGivesTheSameBreaks(t *testing.T) {
	t.Parallel()
	ways := slices.Collect(synth.EveryStyle.Ways())
	styles := make([]synth.Style, min(7**moreSeeds, len(ways)))
	for i, way := range ways {
		styles[i%len(styles)] |= way
	}
	day := synth.Options{Lessons: true, Faults: 10}
	want := breaksByID(t, day)
	for _, style := range styles {
		t.Run(style.String(), func(t *testing.T) {
			t.Parallel()
			saved := day
			saved.Style = style
			wantSameBreaks(t, breaksByID(t, saved), want)
		})
	}
}

func TestAnyMixOfWaysGivesTheSameBreaks(t *testing.T) {
	eachSeed(t, 3, func(t *testing.T, seed uint64) {
		day := synth.Options{Seed: seed, Lessons: true, Faults: 10}
		want := breaksByID(t, day)
		day.Style = synth.RandomStyle(seed)
		t.Log("saved as", day.Style)
		wantSameBreaks(t, breaksByID(t, day), want)
	})
}

func TestFilesLoadedLateGiveTheSameBreaks(t *testing.T) {
	eachSeed(t, 2, func(t *testing.T, seed uint64) {
		day := synth.Options{Seed: seed, Lessons: true, Faults: 20, Style: synth.Split | synth.Unzipped}
		e, random := generate(t, day), rand.New(rand.NewPCG(seed, 1))
		for late := range slices.Chunk(e.paths(seed), 5+random.IntN(6)) {
			// A run over some of the files finds breaks that the rest must clear.
			verb := []string{"load", "run"}[random.IntN(2)]
			var summary any
			e.call(&summary, append([]string{verb, "--date", e.date}, late...)...)
		}
		found := e.check(e.run("reconcile", "--date", e.date))
		wantSameBreaks(t, byID(found), breaksByID(t, day))
	})
}
