// Package step reads the messages of China's securities trading protocols from captures of them: STEP and FIX
// tag=value text as logs and database tables hold it, and the frames of Shanghai's and Shenzhen's Binary protocols.
//
// Passwords never leave the package: the values of tags 96, 554, 925 and 8539 are dropped as a message is read,
// and so is all of a Binary Logon but the names of its two ends and, in Shanghai, its version and date.
package step

import "iter"

// A Message is one tag=value message. The strings that it returns are UTF-8, and stay valid after the next is read.
type Message struct {
	// Line is where the message starts in its log, from 1.
	Line int
	// Text is the whole message, with "|" after each field whatever its delimiter was.
	Text string
	// Faults is what was wrong with its framing.
	Faults Fault

	fields []field
	// first holds where in fields each tag first occurs. It is never cleared: find checks what it says.
	first [indexedTags]int32
}

// indexedTags is above every tag that the exchanges use. Higher ones are found by a search.
const indexedTags = 1 << 14

// A field is a tag, and where in Message.Text its value is.
type field struct{ tag, start, end int32 }

// A Fault is a set of things wrong with a message that could still be split into fields.
type Fault uint8

// The faults.
const (
	WrongLength   Fault = 1 << iota // tag 9 disagrees with the body
	WrongChecksum                   // tag 10 disagrees with the bytes
	CutShort                        // the end is missing, and the last value may be incomplete
)

// Tags that framing depends on.
const (
	tagBeginString = 8
	tagBodyLength  = 9
	tagChecksum    = 10
	tagMsgType     = 35
)

// Type returns the message's type, tag 35.
func (m *Message) Type() string { return m.Get(tagMsgType) }

// Get returns the first value of a tag without its padding, or "" if there is none.
func (m *Message) Get(tag int) string {
	if i := m.find(tag); i >= 0 {
		return m.value(i)
	}
	return ""
}

// Has reports whether a tag is present, even with an empty value.
func (m *Message) Has(tag int) bool { return m.find(tag) >= 0 }

// All yields each tag with its value, in order.
func (m *Message) All() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for i, f := range m.fields {
			if !yield(int(f.tag), m.value(i)) {
				return
			}
		}
	}
}

// An Entry is one repetition of a repeating group.
type Entry struct {
	message    *Message
	start, end int
}

// Group yields the entries of the first repeating group that count introduces. Each starts with the tag first.
// It yields the entries that are there, however many count announces.
//
// No dictionary says where a group ends, so the last entry runs on to the next such group or the message's end.
func (m *Message) Group(count, first int) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		start := m.nextEntry(m.find(count), count, first)
		for start >= 0 && start < len(m.fields) && int(m.fields[start].tag) == first {
			end := m.nextEntry(start, count, first)
			if !yield(Entry{m, start, end}) {
				return
			}
			start = end
		}
	}
}

func (m *Message) nextEntry(after, count, first int) int {
	if after < 0 {
		return -1
	}
	for i := after + 1; i < len(m.fields); i++ {
		if tag := int(m.fields[i].tag); tag == first || tag == count {
			return i
		}
	}
	return len(m.fields)
}

// Get returns the entry's value for a tag without its padding, or "" if there is none.
func (e Entry) Get(tag int) string {
	for i := e.start; i < e.end; i++ {
		if int(e.message.fields[i].tag) == tag {
			return e.message.value(i)
		}
	}
	return ""
}

func (m *Message) value(i int) string { return m.Text[m.fields[i].start:m.fields[i].end] }

func (m *Message) find(tag int) int {
	if uint(tag) < indexedTags {
		return m.indexed(tag)
	}
	for i, f := range m.fields {
		if int(f.tag) == tag {
			return i
		}
	}
	return -1
}

// indexed is find in constant time. It misses a tag that is beyond the index.
func (m *Message) indexed(tag int) int {
	if i := int(m.first[tag&(indexedTags-1)]); i < len(m.fields) && int(m.fields[i].tag) == tag {
		return i
	}
	return -1
}

func (m *Message) add(tag, start, end int) {
	if tag < indexedTags && m.indexed(tag) < 0 {
		m.first[tag] = int32(len(m.fields))
	}
	m.fields = append(m.fields, field{int32(tag), int32(start), int32(end)})
}
