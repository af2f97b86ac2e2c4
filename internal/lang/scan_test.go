package lang

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// A use is one place where the source makes a message.
type use struct {
	format, place string
	args          int // -1 where only running it would tell
}

// eachGoFile visits the module's code, but not its tests.
func eachGoFile(t *testing.T, visit func(path string, file *ast.File)) {
	eachFile(t, func(path string) {
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			file, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			visit(path, file)
		}
	})
}

const root = "../.."

var positions = token.NewFileSet()

func eachFile(t *testing.T, visit func(path string)) {
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && path != root && (entry.Name() == "testdata" || entry.Name()[0] == '.') {
			return filepath.SkipDir
		}
		visit(path)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// scan finds every lang.M("...") and Lang.T("...") of the module, and every {{t "..."}} of its templates.
func scan(t *testing.T) (uses []use) {
	eachGoFile(t, func(_ string, file *ast.File) { uses = append(uses, scanGo(t, file)...) })
	eachFile(t, func(path string) {
		if strings.HasSuffix(path, ".html") && strings.HasPrefix(path, filepath.Join(root, "internal")) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for _, match := range templateCall.FindAllSubmatch(text, -1) {
				uses = append(uses, use{string(match[1]), path, -1})
			}
		}
	})
	return uses
}

var templateCall = regexp.MustCompile(`[{(]t "([^"]*)"`)

func scanGo(t *testing.T, file *ast.File) (uses []use) {
	var err error
	for node := range ast.Preorder(file) {
		call, ok := node.(*ast.CallExpr)
		if !ok || !makesMessage(call) {
			continue
		}
		u := use{place: positions.Position(call.Pos()).String(), args: len(call.Args) - 1}
		if call.Ellipsis.IsValid() {
			u.args = -1
		}
		if u.format, err = literal(call.Args[0]); err != nil {
			t.Errorf("%s: %v", u.place, err)
			continue
		}
		uses = append(uses, u)
	}
	return uses
}

func makesMessage(call *ast.CallExpr) bool {
	function, ok := call.Fun.(*ast.SelectorExpr)
	return ok && len(call.Args) > 0 && (function.Sel.Name == "M" || function.Sel.Name == "T")
}

func literal(expression ast.Expr) (string, error) {
	switch e := expression.(type) {
	case *ast.BasicLit:
		return strconv.Unquote(e.Value)
	case *ast.BinaryExpr:
		left, leftErr := literal(e.X)
		right, rightErr := literal(e.Y)
		return left + right, errors.Join(leftErr, rightErr)
	}
	return "", errors.New("the format is not a string literal, so it cannot be translated")
}
