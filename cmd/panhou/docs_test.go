package main

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"panhou/internal/layout/catalogue"
	"panhou/internal/settings"
)

// pages returns the text of the pages that match a pattern, by path.
func pages(t *testing.T, pattern string) map[string]string {
	paths, err := filepath.Glob(filepath.Join("../..", pattern))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no page is %s: %v", pattern, err)
	}
	texts := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(text)
	}
	return texts
}

func joined(texts map[string]string) (all string) {
	for _, text := range texts {
		all += text
	}
	return all
}

func TestTheDocsHaveEveryCommandAndFlag(t *testing.T) {
	manual := joined(pages(t, "docs/*.md"))
	require := func(what, before string) {
		if !regexp.MustCompile(before + regexp.QuoteMeta(what) + `[^\w-]`).MatchString(manual) {
			t.Errorf("the docs lack %s", what)
		}
	}
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) { require("--"+f.Name, "") })
		for _, child := range cmd.Commands() {
			require(strings.TrimPrefix(child.CommandPath(), "panhou "), "(panhou |`)")
			visit(child)
		}
	}
	visit(newRootCommand(&app{stdout: new(checkedWriter)}))
}

func TestTheDocsHaveEverySetting(t *testing.T) {
	page := joined(pages(t, "docs/settings.md"))
	for _, table := range []reflect.Type{reflect.TypeFor[settings.Settings](), reflect.TypeFor[settings.Unit](), reflect.TypeFor[settings.Fee]()} {
		for field := range table.Fields() {
			if key := field.Tag.Get("toml"); field.IsExported() && !strings.Contains(page, "`"+key+"`") {
				t.Errorf("settings.md lacks %q", key)
			}
		}
	}
	_, example, _ := strings.Cut(page, "```toml")
	example, _, _ = strings.Cut(example, "```")
	path := filepath.Join(t.TempDir(), "example.toml")
	if err := os.WriteFile(path, []byte(example), 0o600); err != nil {
		t.Fatal(err)
	}
	if s, err := settings.Read(path); err != nil || len(s.Units) == 0 {
		t.Errorf("its example gives %+v, %v", s, err)
	}
}

func TestTheDocsHaveEveryKind(t *testing.T) {
	table, _, _ := strings.Cut(joined(pages(t, "docs/kinds.md")), "\n## ")
	for _, kind := range catalogue.BuiltIn().Kinds {
		if !regexp.MustCompile("(?m)^\\|[^|]*`" + kind.Name + "`").MatchString(table) {
			t.Errorf("kinds.md has no row for %s", kind.Name)
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^)#]+)[)#]`)
	for _, pattern := range []string{"*.md", "docs/*.md", "docs/*/*.md"} {
		for path, text := range pages(t, pattern) {
			for _, target := range link.FindAllStringSubmatch(text, -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(path), target[1])); err != nil {
					t.Errorf("%s: %v", path, err)
				}
			}
		}
	}
}

func TestEachPromiseNamesTestsThatExist(t *testing.T) {
	var tests string
	for _, pattern := range []string{"*_test.go", "*/*_test.go", "*/*/*_test.go", "*/*/*/*_test.go"} {
		tests += joined(pages(t, pattern))
	}
	named := regexp.MustCompile("`((?:Test|Fuzz)\\w+)`").FindAllStringSubmatch(joined(pages(t, "docs/promises.md")), -1)
	if len(named) == 0 {
		t.Fatal("promises.md names no test")
	}
	for _, name := range named {
		if !strings.Contains(tests, "\nfunc "+name[1]+"(") {
			t.Errorf("there is no %s", name[1])
		}
	}
}
