package layout

import (
	"io"

	"panhou/internal/charset"
	"panhou/internal/lang"
)

// Text starts a pass over a text file, past any byte order mark and with UTF-16 made UTF-8, and returns the set that
// its bytes are in. A mark says which; else Encoding does; else a pass over the file chooses UTF-8 or the legacy set.
func (in *Input) Text(legacy *charset.Charset) (io.Reader, *charset.Charset, error) {
	file, err := in.Open()
	if err != nil {
		return nil, nil, err
	}
	text, set := charset.Unicode(file)
	if set != nil {
		return text, set, nil
	}
	if in.Encoding != nil {
		return text, in.Encoding, nil
	}
	detector := charset.NewDetector(legacy)
	if _, err := detector.ReadFrom(text); err != nil {
		return nil, nil, err
	}
	file, err = in.Open()
	return file, detector.Charset(), err
}

// WarnDamage tells the sink what decoding a record lost, if anything.
func WarnDamage(sink Sink, at Position, d charset.Damage) {
	if d&charset.HalfCharacter != 0 {
		sink.Warn(at, lang.M("half a character was dropped from a field's end"))
	}
	if d&charset.Unmapped != 0 {
		sink.Warn(at, lang.M("a private-use or invalid character was replaced; if the text looks wrong, give --encoding"))
	}
}
