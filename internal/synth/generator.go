package synth

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
)

// A generator writes a day one deal at a time, so that its memory does not grow with the day.
type generator struct {
	Options
	folder
	plain      bool       // its bytes are what the benchmark's figures rest on
	date       string     // as the exchanges write it
	random     *rand.Rand // for what is traded, and never for how it is saved
	businesses []*business
	mix        []*business // each as often as its weight

	deal      deal
	orders    int64
	firmFills int64
	numbers   map[stream]int64 // the last one used
	styled    map[*table][]column
	message   message
	csv       csvRow
	line      []byte
	receipts  []trade // kgh's records
	cash      money   // the sums of the depository's detail

	day    Day
	counts map[string]*Count
}

// A stream is anything that is numbered from 1.
type stream struct{ name, part string }

func newGenerator(dir string, o Options) *generator {
	g := &generator{
		Options: o, folder: newFolder(dir, o.Style, o.Seed), date: o.Date.Compact(), random: newRandom(o.Seed, 1),
		businesses: businessesOf(o.Markets, o.Date), numbers: map[stream]int64{}, styled: map[*table][]column{}, counts: map[string]*Count{},
	}
	for _, b := range g.businesses {
		g.mix = append(g.mix, slices.Repeat([]*business{b}, b.weight)...)
	}
	return g
}

func (g *generator) nextNumber(name, part string) int64 {
	g.numbers[stream{name, part}]++
	return g.numbers[stream{name, part}]
}

// A scene is a deal that the day must have.
type scene struct {
	*business
	event
}

// script returns each business in each of its units, each twist, and the faults, in no order.
func (g *generator) script() (scenes []scene) {
	for _, b := range g.businesses {
		for _, unit := range slices.Compact(slices.Clone(b.units)) {
			scenes = append(scenes, scene{b, event{unit: unit}})
		}
	}
	for _, twist := range twists {
		if possible := g.scenesOf(twist); possible != nil {
			scenes = append(scenes, pick(g.random, possible))
		}
	}
	var byFault [][]scene
	for _, fault := range faults {
		if possible := g.scenesOf(fault); possible != nil {
			byFault = append(byFault, possible)
		}
	}
	for _, s := range slices.Concat(byFault...) {
		if g.Faults == EveryFault || g.Lessons && slices.Contains(lessons, [2]string{s.name, s.code}) {
			scenes = append(scenes, s)
		}
	}
	for range g.Faults {
		scenes = append(scenes, pick(g.random, pick(g.random, byFault)))
	}
	g.random.Shuffle(len(scenes), func(i, j int) { scenes[i], scenes[j] = scenes[j], scenes[i] })
	return scenes
}

func (g *generator) scenesOf(e event) (scenes []scene) {
	for _, b := range g.businesses {
		if e.fits(b) {
			scenes = append(scenes, scene{b, e})
		}
	}
	return scenes
}

// trade plays the script, spread evenly through as many ordinary deals as the day has room for.
func (g *generator) trade(ctx context.Context) {
	goingOn := func() bool {
		g.err = cmp.Or(g.err, ctx.Err())
		return g.err == nil
	}
	scenes := g.script()
	room, ordinary := g.Trades-2*len(scenes), 0
	for i, s := range scenes {
		for ordinary < room*i/len(scenes) && goingOn() {
			ordinary += g.play(g.ordinaryScene())
		}
		g.play(s)
	}
	for g.day.Rows < g.Trades && goingOn() {
		g.play(g.ordinaryScene())
	}
}

func (g *generator) ordinaryScene() scene {
	s := scene{business: pick(g.random, g.mix)}
	if g.random.IntN(20) == 0 {
		if twist := pick(g.random, twists); twist.fits(s.business) {
			s.event = twist
		}
	} else if s.is(inParts) && s.market != Platform {
		s.parts = 1 + g.random.IntN(3)
	}
	return s
}

// play writes one deal, and returns the number of its rows.
func (g *generator) play(s scene) int {
	d := g.open(s.business, cmp.Or(s.unit, pick(g.random, s.units)))
	d.cause, d.parts = s.name, max(s.parts, 1)
	if s.prepare != nil {
		s.prepare(&d.order)
	}
	g.execute(d)
	if s.happen != nil {
		s.happen(g, d)
	}
	g.settle(d)
	g.alter(d)
	switch d.market {
	case Shenzhen:
		g.writeShenzhen(d)
	case Taiwan:
		g.writeTaiwan(d)
	default:
		g.writeShanghai(d)
	}
	g.writeInFirm(d)
	return len(d.rows)
}

func (g *generator) finish() (Day, error) {
	g.endLending()
	g.endGateway()
	g.writeReceipts()
	g.endShenzhen()
	g.endTaiwan()
	g.endSettlement()
	g.day.Jobs = map[string]Count{}
	for job, count := range g.counts {
		g.day.Jobs[job] = *count
	}
	files, err := g.close()
	g.day.Files = files
	return g.day, errors.Join(g.err, err)
}
