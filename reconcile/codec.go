package reconcile

import (
	"encoding/binary"
	"slices"

	"panhou/internal/decimal"
	"panhou/internal/lang"
	"panhou/internal/record"
	"panhou/store"
)

// Records and findings wait between stages as bytes. Only this run reads them, so the form is free to change.

func appendInt(buf []byte, n int) []byte { return binary.LittleEndian.AppendUint32(buf, uint32(n)) }

func appendPlace(buf []byte, at place) []byte { return appendInt(appendInt(buf, at.block), at.index) }

func appendText(buf []byte, text string) []byte { return append(appendInt(buf, len(text)), text...) }

func appendTexts[T ~string](buf []byte, texts []T) []byte {
	buf = appendInt(buf, len(texts))
	for _, text := range texts {
		buf = appendText(buf, string(text))
	}
	return buf
}

// An item's first number has these flags, and above them its orderState.
const (
	isItem = 1 << iota
	isHome
	isDoubtful
	flagBits = iota
)

func appendItem(buf []byte, it *item) []byte {
	if it == nil {
		return appendInt(buf, 0)
	}
	flags := isItem | int(it.ordered)<<flagBits
	if it.home {
		flags |= isHome
	}
	if it.doubtful {
		flags |= isDoubtful
	}
	buf = appendPlace(appendInt(appendInt(buf, flags), it.route.id), it.place)
	if it.stored != "" {
		return appendText(buf, it.stored)
	}
	start := len(buf)
	buf = it.AppendRow(appendInt(buf, 0), it.position)
	binary.LittleEndian.PutUint32(buf[start:], uint32(len(buf)-start-4))
	return buf
}

func appendFinding(buf []byte, f *finding) []byte {
	for _, text := range [...]string{string(f.job), string(f.kind), f.about, string(f.stake), f.detail.Format, f.cause.Format} {
		buf = appendText(buf, text)
	}
	buf = appendTexts(appendTexts(appendTexts(buf, f.fields), f.detail.Args), f.cause.Args)
	return appendItem(appendItem(buf, f.left), f.right)
}

// A decoder reads what the append functions wrote.
type decoder struct {
	worker *worker
	rest   string
	err    error
}

func (d *decoder) int() int {
	s := d.rest
	d.rest = s[4:]
	return int(s[0]) | int(s[1])<<8 | int(s[2])<<16 | int(s[3])<<24
}

func (d *decoder) text() string {
	size := d.int()
	text := d.rest[:size]
	d.rest = d.rest[size:]
	return text
}

func decodeTexts[T ~string](d *decoder) (texts []T) {
	for range d.int() {
		texts = append(texts, T(d.text()))
	}
	return texts
}

func (d *decoder) item() *item {
	flags, w := d.int(), d.worker
	if flags == 0 {
		return nil
	}
	it := w.items.next()
	*it = w.entries.next().on(w.run.lanes.routes[d.int()])
	it.home, it.ordered = flags&isHome != 0, orderState(flags>>flagBits)
	if err := w.run.scan(it.entry, place{d.int(), d.int()}, d.text()); err != nil {
		d.err = err
	}
	it.lane, it.doubtful = it.route.from, flags&isDoubtful != 0
	return it
}

// scan makes an entry of a stored row, whose memory it shares.
func (r *run) scan(e *entry, at place, row string) (err error) {
	e.Group, e.place, e.stored, e.fate = r.blocks[at.block].Group, at, row, nil
	e.repeated, e.doubtful, e.cancelled = false, false, false
	e.position, err = e.ScanRow(row)
	return err
}

// startGroup ends the life of the entries and items of the group before.
func (w *worker) startGroup() {
	w.entries.empty()
	w.items.empty()
	w.group, w.own, w.kept = w.group[:0], w.own[:0], w.kept[:0]
}

// read adds a stored row to the worker's group.
func (w *worker) read(at place, row string) (*entry, error) {
	e := w.entries.next()
	if err := w.run.scan(e, at, row); err != nil {
		return nil, err
	}
	e.lane, w.group = w.laneOf(w.run.blocks[at.block].origin, e.Unit, e.Business), append(w.group, e)
	return e, nil
}

// decodeEntries reads what deal wrote into w.group.
func (w *worker) decodeEntries(dealt []string) error {
	w.startGroup()
	var d decoder
	for _, d.rest = range dealt {
		at := place{d.int(), d.int()}
		if _, err := w.read(at, d.rest); err != nil {
			return err
		}
	}
	return nil
}

// decodeItems reads what appendItem wrote into w.kept.
func (w *worker) decodeItems(sent []string) error {
	w.startGroup()
	d := decoder{worker: w}
	for _, d.rest = range sent {
		w.kept = append(w.kept, d.item())
	}
	return d.err
}

// decodeFindings reads what appendFinding wrote into w.findings.
func (w *worker) decodeFindings(sent []string) error {
	w.startGroup()
	d := decoder{worker: w}
	w.findings = slices.Grow(w.findings[:0], len(sent))
	for _, d.rest = range sent {
		f := finding{job: store.Job(d.text()), kind: store.BreakKind(d.text()), about: d.text(), stake: decimal.Decimal(d.text()),
			detail: lang.Message{Format: d.text()}, cause: lang.Message{Format: d.text()}}
		f.fields, f.detail.Args, f.cause.Args = decodeTexts[record.Field](&d), decodeTexts[string](&d), decodeTexts[string](&d)
		f.left, f.right = d.item(), d.item()
		w.findings = append(w.findings, f)
	}
	return d.err
}
