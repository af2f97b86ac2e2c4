package layout

import (
	"io"

	"panhou/internal/charset"
	"panhou/internal/lang"
)

// Text starts a pass over a text file, past any byte order mark and with UTF-16 made UTF-8, and returns the set that
// its bytes are in. A mark says which; else Encoding does; else a pass over the file chooses UTF-8 or the legacy set.
func (in *Input) Text(legacy *charset.Charset) (io.Reader, *charset.Charset, error) {
	return charset.Open(in.Open, in.Encoding, legacy)
}

func (in *Input) encodingName() string {
	if in.Encoding == nil {
		return ""
	}
	return in.Encoding.String()
}

// WarnDamage tells the sink what decoding a record lost, if anything.
func WarnDamage(sink Sink, at Position, d charset.Damage) {
	if d != 0 {
		warnDamage(sink.Warn, at, d)
	}
}

func warnDamage(warn func(Position, lang.Message), at Position, d charset.Damage) {
	if d&charset.HalfCharacter != 0 {
		warn(at, lang.M("half a character was dropped from a field's end"))
	}
	if d&charset.Unmapped != 0 {
		warn(at, lang.M("a private-use or invalid character was replaced; if the text looks wrong, give --encoding"))
	}
}
