package capture

import (
	"cmp"
	"container/list"

	"panhou/internal/calendar"
	"panhou/internal/layout"
	"panhou/internal/record"
)

// pairs joins EzSTEP's requests to their responses in a log. Neither makes a record alone: the request has the
// parties and the quantity, and the response has the date and the status.
type pairs struct {
	sink    layout.Sink
	waiting list.List // of *half, oldest first
	byRef   map[string]*list.Element
	size    int
	gap     *gap // that in which the log now stands
}

// maxWaiting bounds the bytes of the messages that wait. Past it the oldest is taken to have no other half.
const maxWaiting = 32 << 20

// A half is a request or a response.
type half struct {
	record.Record
	ref        string // its own ClOrdID, which for a cancel is not the order's
	isResponse bool
	at         layout.Position
	text       string
	gap        *gap
}

func (h *half) size() int {
	const withoutText = 512
	return withoutText + len(h.text)
}

// A gap is a stretch of a log between two messages that have dates.
type gap struct {
	before, after calendar.Date
	used          bool
}

// date is blank where the gap spans two days.
func (g *gap) date() calendar.Date {
	if g.before != "" && g.after != "" && g.before != g.after {
		return ""
	}
	return cmp.Or(g.before, g.after)
}

func newPairs(sink layout.Sink) *pairs {
	return &pairs{sink: sink, byRef: map[string]*list.Element{}, gap: new(gap)}
}

// pass notes the date of a message that has been read.
func (p *pairs) pass(date calendar.Date) {
	switch {
	case date == "":
	case p.gap.used:
		p.gap.after, p.gap = date, &gap{before: date}
	default:
		p.gap.before = date
	}
}

// add takes a half. Of two that share a ClOrdID and are no pair, the earlier waits no longer.
func (p *pairs) add(h *half) error {
	p.pass(h.Date)
	h.gap, p.gap.used = p.gap, true
	if earlier := p.byRef[h.ref]; earlier != nil {
		other := p.remove(earlier)
		if other.fits(h) {
			return p.join(other, h)
		}
		if err := p.release(other); err != nil {
			return err
		}
	}
	p.byRef[h.ref] = p.waiting.PushBack(h)
	p.size += h.size()
	return p.shrink(maxWaiting)
}

// fits reports whether a later half is the other one. A ClOrdID comes again in other units and on other days.
func (h *half) fits(later *half) bool {
	agree := func(a, b string) bool { return a == "" || b == "" || a == b }
	date, laterDate := h.Date, cmp.Or(later.Date, later.gap.before)
	if date == "" && h.gap.before == h.gap.after {
		date = h.gap.before
	}
	return h.isResponse != later.isResponse && h.Role == later.Role &&
		agree(h.Unit, later.Unit) && agree(h.Security, later.Security) && agree(string(date), string(laterDate))
}

func (p *pairs) join(request, response *half) error {
	if request.isResponse {
		request, response = response, request
	}
	r := &request.Record
	r.Status, r.OrderID = response.Status, response.OrderID
	r.Date, r.Time = cmp.Or(response.Date, r.Date, request.gap.date()), cmp.Or(response.Time, r.Time)
	return placeOrder(p.sink, request.at, r, request.text+" "+response.text)
}

// release passes on a half that has no other.
func (p *pairs) release(h *half) error {
	if h.Role == record.Cancel && !h.isResponse {
		p.sink.Count(h.at, otherMessages)
		return nil
	}
	h.Date = cmp.Or(h.Date, h.gap.date())
	return placeOrder(p.sink, h.at, &h.Record, h.text)
}

// shrink releases the oldest halves until the rest fit a size.
func (p *pairs) shrink(size int) error {
	for p.size > size {
		if err := p.release(p.remove(p.waiting.Front())); err != nil {
			return err
		}
	}
	return nil
}

func (p *pairs) remove(e *list.Element) *half {
	h := p.waiting.Remove(e).(*half)
	delete(p.byRef, h.ref)
	p.size -= h.size()
	return h
}
