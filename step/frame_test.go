package step

import (
	"errors"
	"io"
	"strings"
	"testing"
)

// twoBytes is a frame of type 9 whose checksum is 9 + 2 + 0xFF + 0x81 = 0x18B, modulo 256.
const twoBytes = "\x00\x00\x00\x09" + "\x00\x00\x00\x02" + "\xFF\x81" + "\x00\x00\x00\x8B"

func TestFrames(t *testing.T) {
	r := NewFrameReader(strings.NewReader(twoBytes + twoBytes))
	for i := range 2 {
		f, err := r.Read()
		if err != nil || f.Number != i+1 || f.Offset != int64(14*i) || f.Type != 9 || string(f.Body) != "\xFF\x81" {
			t.Errorf("got %+v, %v", f, err)
		}
	}
	if _, err := r.Read(); err != io.EOF {
		t.Errorf("got %v at the end", err)
	}
}

func TestADamagedFrameIsRefusedWithItsOffset(t *testing.T) {
	damaged := map[string]error{
		twoBytes[:13] + "\x8C":             ErrChecksum,
		twoBytes[:10] + "\x01\x00\x00\x8B": ErrChecksum,
		"\x00\x00\x00\x09\xFF\xFF\xFF\xFF": ErrTooLong,
	}
	for length := 1; length < len(twoBytes); length++ {
		damaged[twoBytes[:length]] = ErrCutShort
	}
	for frame, want := range damaged {
		r := NewFrameReader(strings.NewReader(twoBytes + frame))
		if _, err := r.Read(); err != nil {
			t.Fatal(err)
		}
		if _, err := r.Read(); !errors.Is(err, want) || !strings.HasPrefix(err.Error(), "frame 2, at offset 14: ") {
			t.Errorf("%q: got %v, want %v", frame, err, want)
		}
	}
}

func TestALogonKeepsOnlyItsNames(t *testing.T) {
	// The checksum is 1 + 92 + 40×'A' + 52×'p' = 8517, which is 69 modulo 256.
	names := strings.Repeat("A", 40)
	f, err := NewFrameReader(strings.NewReader("\x00\x00\x00\x01\x00\x00\x00\x5C" + names + strings.Repeat("p", 52) + "\x00\x00\x00\x45")).Read()
	if err != nil || string(f.Body[:cap(f.Body)]) != names {
		t.Errorf("got %q, %v", f.Body, err)
	}
}
