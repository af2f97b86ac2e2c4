package store

import (
	"errors"
	"regexp"
	"slices"
	"strings"
)

// sqlToken matches a comment, a quoted string or name, a word, or any one other character.
var sqlToken = regexp.MustCompile(`(?s)--[^\n]*|/\*.*?(?:\*/|$)|'[^']*'?|"[^"]*"?|\x60[^\x60]*\x60?|\[[^\]]*\]?|[\w$[:^ascii:]]+|.`)

// isCode reports whether a token is more than space or a comment.
func isCode(token string) bool {
	return strings.TrimSpace(token) != "" && !strings.HasPrefix(token, "--") && !strings.HasPrefix(token, "/*")
}

// oneStatement returns the tokens of the only statement in text. Given several, the driver would answer just the last.
func oneStatement(text string) ([]string, error) {
	tokens := sqlToken.FindAllString(strings.TrimPrefix(text, "\uFEFF"), -1)
	isStatement := func(token string) bool { return token != ";" && isCode(token) }
	start := slices.IndexFunc(tokens, isStatement)
	if start < 0 {
		return nil, errors.New("there is no statement to run")
	}
	tokens = tokens[start:]
	end := slices.Index(tokens, ";")
	if end < 0 {
		return tokens, nil
	}
	if slices.ContainsFunc(tokens[end:], isStatement) {
		return nil, errors.New("only one statement can be run at a time")
	}
	return tokens[:end], nil
}

// SQLite gives a function's result no type and no collation, so that a sum of "900" would sort after "1000", and be
// greater than any number. These go round each call of an exact function, and give it those of a decimal column.
const (
	beforeDecimal = "CAST(/* exact */"
	afterDecimal  = "/* exact */AS TEXT) COLLATE decimal"
)

// unmarkDecimals gives a column that is named after its expression the name that the user wrote.
var unmarkDecimals = strings.NewReplacer(beforeDecimal, "", afterDecimal+" ", "", afterDecimal, "")

// markDecimals joins a statement's tokens, with every call of an exact function marked as a decimal.
func markDecimals(tokens []string) string {
	marked := slices.Clone(tokens)
	for i, token := range tokens {
		if name := strings.ToLower(token); name != "decimal_sum" && decimalOperations[name] == nil {
			continue
		}
		end, isCall := endOfBrackets(tokens, nextCode(tokens, i))
		if !isCall {
			continue
		}
		if next := nextCode(tokens, end); next < len(tokens) && strings.EqualFold(tokens[next], "filter") {
			if last, ok := endOfBrackets(tokens, nextCode(tokens, next)); ok {
				end = last
			}
		}
		marked[i], marked[end] = beforeDecimal+token, ")"+afterDecimal+" "
	}
	return strings.Join(marked, "")
}

// nextCode returns the index of the first code after tokens[i], or len(tokens).
func nextCode(tokens []string, i int) int {
	for i++; i < len(tokens) && !isCode(tokens[i]); i++ {
	}
	return i
}

// endOfBrackets returns the index of the bracket that closes tokens[open], if that is one and it is closed.
func endOfBrackets(tokens []string, open int) (end int, ok bool) {
	depth := 0
	for end = open; end < len(tokens); end++ {
		switch tokens[end] {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth <= 0 {
			return end, end > open
		}
	}
	return 0, false
}
