package txt

import (
	"bytes"
	"math/bits"
)

// These bound the search for the best reading of one line.
const (
	maxDoubts     = 12 // characters that end in 0x7C
	maxHalves     = 4  // those of them that are really half a character and a "|"
	maxDoubtedLen = 4 << 10
)

// A PipeSplitter cuts lines at "|". The zero PipeSplitter is right for ASCII and UTF-8.
//
// In GB18030 and Big5 the byte 0x7C is also the second half of some characters: 東 is 96 7C. And where a name was
// cut to fit its field, the first half of a character may stand before a real "|". The bytes alone cannot tell
// these apart, so the caller's knowledge of the layout decides.
type PipeSplitter struct {
	// CharLen returns the length of the character that starts its argument, whose first byte is not ASCII.
	CharLen func([]byte) int
	// Faults says how badly some fields fit the layout, or 0 when they fit. Without it, no character is a half.
	Faults func(fields [][]byte) int

	pipes  []pipe
	fields [][]byte
}

// A pipe is a 0x7C in a line.
type pipe struct {
	at    int
	doubt uint // its own bit if it may be part of a character, else 0
}

// Split returns the fields of a line with their padding: the reading with the fewest faults, and then the fewest
// half characters. A half stays at the end of its field. The result is valid until the next call.
func (s *PipeSplitter) Split(line []byte) [][]byte {
	doubts := s.findPipes(line)
	if doubts == 0 || s.Faults == nil || len(line) > maxDoubtedLen {
		return s.cut(line, 0)
	}
	best, least := uint(0), s.Faults(s.cut(line, 0))
	for halves := 1; halves <= maxHalves && least > 0; halves++ {
		for reading := uint(1); reading < 1<<doubts; reading++ {
			if bits.OnesCount(reading) != halves {
				continue
			}
			if faults := s.Faults(s.cut(line, reading)); faults < least {
				best, least = reading, faults
			}
		}
	}
	return s.cut(line, best)
}

func (s *PipeSplitter) findPipes(line []byte) (doubts int) {
	s.pipes = s.pipes[:0]
	for i := 0; i < len(line); i++ {
		switch {
		case line[i] == '|':
			s.pipes = append(s.pipes, pipe{at: i})
		case line[i] >= 0x80 && s.CharLen != nil:
			character := line[i:min(i+max(s.CharLen(line[i:]), 1), len(line))]
			if inside := bytes.IndexByte(character, '|'); inside >= 0 && doubts < maxDoubts {
				s.pipes = append(s.pipes, pipe{i + inside, 1 << doubts})
				doubts++
			}
			i += len(character) - 1
		}
	}
	return doubts
}

// cut splits a line at every certain "|", and at the doubted ones whose bits are set in reading.
func (s *PipeSplitter) cut(line []byte, reading uint) [][]byte {
	s.fields = s.fields[:0]
	start := 0
	for _, p := range s.pipes {
		if p.doubt&^reading == 0 {
			s.fields, start = append(s.fields, line[start:p.at]), p.at+1
		}
	}
	s.fields = append(s.fields, line[start:])
	return s.fields
}
