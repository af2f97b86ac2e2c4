package reconcile

import (
	"encoding/binary"
	"slices"

	"panhou/internal/lang"
	"panhou/store"
)

// Records and findings wait between stages as bytes. Only this run reads them, so the form is free to change.

func appendInt(buf []byte, n int) []byte { return binary.LittleEndian.AppendUint32(buf, uint32(n)) }

func appendPlace(buf []byte, block, index int) []byte { return appendInt(appendInt(buf, block), index) }

func appendText(buf []byte, text string) []byte { return append(appendInt(buf, len(text)), text...) }

func appendMessage(buf []byte, m lang.Message) []byte {
	buf = appendInt(appendText(buf, m.Format), len(m.Args))
	for _, arg := range m.Args {
		buf = appendText(buf, arg)
	}
	return buf
}

// What follows an item's flag.
const (
	noItem = iota
	plainItem
	derivedItem
)

func appendItem(buf []byte, it *item) []byte {
	switch {
	case it == nil:
		return appendInt(buf, noItem)
	case it.derived:
		buf = appendInt(buf, derivedItem)
	default:
		buf = appendInt(buf, plainItem)
	}
	row := it.stored
	if row == "" {
		row = string(it.AppendRow(nil, it.position))
	}
	return appendText(appendInt(appendPlace(buf, it.block, it.index), it.rule.id), row)
}

func appendFinding(buf []byte, f *finding) []byte {
	buf = appendInt(appendText(appendText(buf, string(f.job)), string(f.kind)), int(f.fields))
	buf = appendMessage(appendMessage(appendText(buf, f.about), f.detail), f.cause)
	return appendItem(appendItem(buf, f.row), f.captured)
}

// A decoder reads what the append functions wrote.
type decoder struct {
	*run
	rest  string
	items []item // where the next items go
	err   error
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

func (d *decoder) message() lang.Message {
	m := lang.Message{Format: d.text()}
	for range d.int() {
		m.Args = append(m.Args, d.text())
	}
	return m
}

// itemsAtOnce is more items than most groups have.
const itemsAtOnce = 256

// place starts the next item.
func (d *decoder) place() *item {
	if len(d.items) == cap(d.items) { // not append, which would move those that have been handed out
		d.items = make([]item, 0, itemsAtOnce)
	}
	d.items = d.items[:len(d.items)+1]
	it := &d.items[len(d.items)-1]
	it.block, it.index = d.int(), d.int()
	it.derived, it.taken, it.cancelled = false, false, false
	it.Group = d.blocks[it.block].Group
	return it
}

func (d *decoder) scan(it *item, row string) {
	var err error
	it.stored = row
	if it.position, err = it.ScanRow(row); err != nil {
		d.err = err
	}
}

func (d *decoder) item() *item {
	flag := d.int()
	if flag == noItem {
		return nil
	}
	it := d.place()
	it.derived, it.rule = flag == derivedItem, allRules[d.int()]
	d.scan(it, d.text())
	return it
}

// decodeRecords reads what deal wrote. The items last until the worker's next group.
func (w *worker) decodeRecords(entries []string) ([]*item, error) {
	d := decoder{run: w.run, items: w.items[:0]}
	w.group = w.group[:0]
	for _, d.rest = range entries {
		it := d.place()
		d.scan(it, d.rest)
		it.rule = ruleFor(it.Group, it.Business)
		w.group = append(w.group, it)
	}
	return w.group, d.err
}

// decodeFindings reads what appendFinding wrote. They last until the worker's next group.
func (w *worker) decodeFindings(entries []string) ([]finding, error) {
	d := decoder{run: w.run, items: w.items[:0]}
	findings := slices.Grow(w.findings[:0], len(entries))[:len(entries)]
	w.findings = findings
	for i := range findings {
		d.rest = entries[i]
		findings[i] = finding{job: store.Job(d.text()), kind: store.BreakKind(d.text()), fields: fieldSet(d.int()),
			about: d.text(), detail: d.message(), cause: d.message(), row: d.item(), captured: d.item()}
	}
	return findings, d.err
}
