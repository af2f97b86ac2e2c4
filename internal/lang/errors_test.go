package lang

import (
	"fmt"
	"go/ast"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var hasWords = regexp.MustCompile(`(?:^|[ (])[a-z]{2}`)

// errorFormats returns the literal format of each error that a file makes.
func errorFormats(file *ast.File) (formats []string) {
	add := func(e ast.Expr) {
		if format, err := literal(e); err == nil && hasWords.MatchString(format) {
			formats = append(formats, format)
		}
	}
	for _, declaration := range file.Decls {
		function, _ := declaration.(*ast.FuncDecl)
		inError := function != nil && function.Name.Name == "Error"
		for node := range ast.Preorder(declaration) {
			if result, is := node.(*ast.ReturnStmt); is && inError {
				add(result.Results[0])
			}
			call, is := node.(*ast.CallExpr)
			if !is {
				continue
			}
			switch name := strings.TrimSuffix(fmt.Sprint(call.Fun), "}"); {
			case name == "&{fmt Errorf", name == "&{errors New", name == "pastLimit", name == "&{fmt Sprintf" && inError:
				add(call.Args[0])
			case strings.HasSuffix(name, " fail") && len(call.Args) > 1:
				add(call.Args[1])
			}
		}
	}
	return formats
}

func TestEveryErrorIsTranslatedAndEveryTranslationUsed(t *testing.T) {
	used := map[string]bool{}
	eachGoFile(t, func(path string, file *ast.File) {
		if slices.ContainsFunc([]string{"scripts", "synth", "layouttest"}, func(folder string) bool { return strings.Contains(path, folder) }) {
			return
		}
		for _, format := range errorFormats(file) {
			chinese, ok := chineseErrors[format]
			if used[format] = true; !ok {
				t.Errorf("%s: no Chinese in internal/lang for %q", path, format)
			} else if len(verb.FindAllString(chinese, -1)) != len(verb.FindAllString(format, -1)) {
				t.Errorf("%q needs a %%s for each verb of %q", chinese, format)
			}
		}
	})
	for format := range chineseErrors {
		if !used[format] && hasWords.MatchString(format) {
			t.Errorf("nothing says %q any more: remove its Chinese", format)
		}
	}
}

func TestAnErrorIsTranslatedCauseByCause(t *testing.T) {
	for text, want := range map[string]string{
		`a.zip!b.dbf: record 1843: CJJG: "12: is not a side" is not a number`:              `a.zip!b.dbf：第 1843 条记录：CJJG："12: is not a side" 不是数字`,
		`b.dbf: the number of records is wrong: the header says 3 and the file holds 2`:    `b.dbf：记录数不对：文件头记为 3 条，实有 2 条`,
		`2026-03-16: it has not been reconciled; run "panhou reconcile --date 2026-03-16"`: `2026-03-16：尚未对账；请运行 "panhou reconcile --date 2026-03-16"`,
		`nowhere: no such file or directory`:                                               `nowhere：文件或文件夹不存在`,
		`100% new`:                                                                         `100% new`,
	} {
		if got := Chinese.Error(text); got != want || English.Error(text) != text {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got := Chinese.T("%s was refused: %s", "is missing", "it is not a gzip file"); got != "is missing 被拒收：不是 gzip 文件" {
		t.Errorf("got %s", got)
	}
}
