package synth

import (
	"iter"
	"strings"
)

// A Style is a set of the things that people and their tools do to files. The zero Style is as the specifications have them.
// Where two of them exclude each other, the earlier one wins.
type Style uint64

// The ways of saving a day.
const (
	Shuffled Style = 1 << iota // rows in any order
	Split                      // each capture as two that overlap
	UpperNames
	SubFolders
	Zipped
	Gzipped
	Unzipped // dgh and bgh out of their archive

	UTF16
	UTF8BOM
	UTF8
	GB18030
	CRLF
	CR
	NoLastLineEnd
	BlankLines
	ClosingMark // 0x1A after the last line

	Trimmed // no padding between pipes
	ClosingPipe
	AddedField // in DBF too
	Titled     // a line of field names above the records

	Tabs
	Semicolons
	Quoted
	NoHeader
	UpperHeader
	Rotated   // the first column last
	SQLServer // dashes under the header, NULL, and a count of rows at the end
	Excel     // codes without their leading zeros

	LogPipes
	LogCarets
	LogPrefix

	DBFNoEnd
	DBFBacklink
	DBFReordered
	DBFWider
	DBFOtherCase
	DBFAllText
	DBFNULs
	DBFDeletedRows

	Undeclared // XML that does not name its encoding
	OtherBaskets
	Binary // the captures of Shenzhen and of Shanghai's bonds
	R3     // Taiwan's replies
	OldR3

	styleEnd
)

var styleNames = strings.Fields(`Shuffled Split UpperNames SubFolders Zipped Gzipped Unzipped
	UTF16 UTF8BOM UTF8 GB18030 CRLF CR NoLastLineEnd BlankLines ClosingMark Trimmed ClosingPipe AddedField Titled
	Tabs Semicolons Quoted NoHeader UpperHeader Rotated SQLServer Excel LogPipes LogCarets LogPrefix
	DBFNoEnd DBFBacklink DBFReordered DBFWider DBFOtherCase DBFAllText DBFNULs DBFDeletedRows
	Undeclared OtherBaskets Binary R3 OldR3`)

// EveryStyle has all the ways at once.
const EveryStyle = styleEnd - 1

// RandomStyle draws a style in which each way has one chance in four.
func RandomStyle(seed uint64) Style {
	r := newRandom(seed, 0)
	return Style(r.Uint64()&r.Uint64()) & EveryStyle
}

// Ways yields the members of s one by one.
func (s Style) Ways() iter.Seq[Style] {
	return func(yield func(Style) bool) {
		for rest := s; rest != 0 && yield(rest&-rest); rest &= rest - 1 {
		}
	}
}

// String spells s as Go does.
func (s Style) String() string {
	var names []string
	for i, name := range styleNames {
		if s.has(1 << i) {
			names = append(names, name)
		}
	}
	if names == nil {
		return "0"
	}
	return strings.Join(names, "|")
}

func (s Style) has(anyOf Style) bool { return s&anyOf != 0 }

// choose returns the first or second text if s has the first or second way, else the usual one.
func (s Style) choose(first Style, ifFirst string, second Style, ifSecond, usual string) string {
	switch {
	case s.has(first):
		return ifFirst
	case s.has(second):
		return ifSecond
	}
	return usual
}
