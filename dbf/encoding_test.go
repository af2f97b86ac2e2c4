package dbf_test

import "testing"

func TestLanguageBytesThatLibrariesWriteWhateverTheText(t *testing.T) {
	const inGBK, western = "\xC6\xD6\xB7\xA2\xD2\xF8\xD0\xD0", "M\xFCller  "
	const rareInGBK = "\x96\x7C\xB7\xBD    " // half its high bytes stand in no pair
	for _, c := range []struct {
		language     byte
		chinese      bool
		stored, want string
	}{
		{1, false, inGBK, "浦发银行"}, {2, false, inGBK, "浦发银行"}, {3, false, inGBK, "浦发银行"},
		{3, false, "浦发  ", "浦发"}, {3, false, western, "Müller"}, {3, false, rareInGBK, "–|·½"},
		{3, true, rareInGBK, "東方"}, {0xC9, true, "\xCC\xE8\xF0\xE0    ", "Мира"},
	} {
		content := table("NAME C8", " "+c.stored)
		content[29] = c.language
		file := fileOf(content)
		file.Chinese = c.chinese
		if got, err := show(file); got != "NAME;"+c.want || err != nil {
			t.Errorf("%q under %#x: got %q, %v; want %q", c.stored, c.language, got, err, c.want)
		}
	}
}
