package store

import (
	"errors"
	"fmt"
	"strings"

	"github.com/mattn/go-sqlite3"

	"panhou/internal/decimal"
)

// decimalOperations, quicksql's decimal_sum, decimal_cmp and the collation have the names that the sqlite3 shell gives its own,
// so that a query can move between the two.
var decimalOperations = map[string]func(a, b Decimal) Decimal{
	"decimal_add": Decimal.Add,
	"decimal_sub": Decimal.Sub,
	"decimal_mul": Decimal.Mul,
}

func registerDecimals(conn *sqlite3.SQLiteConn) error {
	err := errors.Join(
		conn.RegisterCollation("decimal", collateDecimals),
		conn.RegisterFunc("decimal_cmp", ofTwoDecimals(decimal.Compare), true),
	)
	for name, operation := range decimalOperations {
		asText := func(a, b Decimal) string { return string(operation(a, b)) }
		err = errors.Join(err, conn.RegisterFunc(name, ofTwoDecimals(asText), true))
	}
	return err
}

// collateDecimals orders numbers by value, and any other text after them.
func collateDecimals(a, b string) int {
	x, errA := decimal.Parse(a)
	y, errB := decimal.Parse(b)
	switch {
	case errA == nil && errB == nil:
		return decimal.Compare(x, y)
	case errA == nil:
		return -1
	case errB == nil:
		return 1
	}
	return strings.Compare(a, b)
}

// decimalOf reads a function's argument. NULL, which the driver passes as a nil BLOB, is None.
func decimalOf(argument any) (Decimal, error) {
	if blob, ok := argument.([]byte); ok && blob == nil {
		return decimal.None, nil
	}
	text := valueOf(argument).Text
	d, err := decimal.Parse(text)
	if err != nil {
		return d, fmt.Errorf("%q %w", text, err)
	}
	return d, nil
}

// ofTwoDecimals makes a SQL function, which is NULL if either argument is.
func ofTwoDecimals[T string | int](operation func(a, b Decimal) T) func(a, b any) (any, error) {
	return func(a, b any) (any, error) {
		x, errA := decimalOf(a)
		y, errB := decimalOf(b)
		if err := errors.Join(errA, errB); err != nil || !x.Known() || !y.Known() {
			return nil, err
		}
		return operation(x, y), nil
	}
}
