package lang

import (
	"fmt"
	"strings"
	"testing"
)

func TestEveryMessageIsTranslatedAndEveryTranslationUsed(t *testing.T) {
	used := map[string]bool{}
	for _, u := range scan(t) {
		if verbs := strings.Count(u.format, "%s"); verbs != strings.Count(u.format, "%") || u.args >= 0 && u.args != verbs {
			t.Errorf("%s: %q needs one %%s for each argument, and no other verb", u.place, u.format)
		}
		if _, ok := chinese[u.format]; !ok && !used[u.format] {
			t.Errorf("%s: no Chinese in internal/lang for %q", u.place, u.format)
		}
		used[u.format] = true
	}
	for format := range chinese {
		if !used[format] {
			t.Errorf("nothing says %q any more: remove its Chinese", format)
		}
	}
}

func TestNoFormatIsTranslatedTwice(t *testing.T) {
	seen := map[string]bool{}
	for _, part := range chineseParts {
		for format := range part {
			if seen[format] {
				t.Errorf("%q has two translations", format)
			}
			seen[format] = true
		}
	}
}

func TestATranslationSaysEachArgumentOnce(t *testing.T) {
	for format := range chinese {
		m := Message{Format: format}
		for i := range strings.Count(format, "%s") {
			m.Args = append(m.Args, fmt.Sprintf("<%d>", i))
		}
		said := Chinese.Say(m)
		for _, arg := range m.Args {
			if strings.Count(said, arg) != 1 {
				t.Errorf("%q: %s is not in %q once", format, arg, said)
			}
		}
		if said == "" || strings.Contains(said, "%") {
			t.Errorf("%q becomes %q", format, said)
		}
	}
}

func TestSay(t *testing.T) {
	for _, c := range []struct {
		lang Lang
		m    Message
		want string
	}{
		{Chinese, M("%s open breaks", "12"), "12 条未处理差异"},
		{English, M("%s open breaks", "12"), "12 open breaks"},
		{"", M("%s open breaks", "100%s"), "100%s open breaks"},
		{Chinese, M("from an older release: %s", "x"), "from an older release: x"},
		{Chinese, Message{}, ""},
	} {
		if got := c.lang.Say(c.m); got != c.want {
			t.Errorf("%q says %q, want %q", c.lang, got, c.want)
		}
	}
}

func TestFromLocale(t *testing.T) {
	for variables, want := range map[[3]string]Lang{
		{"", "", ""}:                        English,
		{"", "", "zh_CN.UTF-8"}:             Chinese,
		{"", "zh_TW.Big5", "en_US.UTF-8"}:   Chinese,
		{"C", "zh_CN.UTF-8", "zh_CN.UTF-8"}: English,
	} {
		for i, name := range []string{"LC_ALL", "LC_MESSAGES", "LANG"} {
			t.Setenv(name, variables[i])
		}
		if got := FromLocale(); got != want {
			t.Errorf("%q gives %s, want %s", variables, got, want)
		}
	}
}
