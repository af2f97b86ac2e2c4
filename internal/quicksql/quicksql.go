// Package quicksql adds to SQLite the two things that a user's query calls for every record. They are in C because a
// call from SQLite into Go costs more than all else that is done with a record.
//
// panhou_rows(block, letters) is a table of the rows of a block as package jsonrow writes it, in a tenth of the time
// that json_each and ->> take. Its columns are:
//
//	position  the row's number
//	letter    the letter at the row's index in letters
//	v1, v2…   its values, NULL where blank or absent; an object at its end is given as JSON
//
// decimal_sum(x) is the exact sum. Like sum, it passes over NULLs, and is NULL if that leaves nothing.
package quicksql

// #cgo CFLAGS: -Wall
// #cgo darwin LDFLAGS: -Wl,-undefined,dynamic_lookup
// #include "quicksql.h"
import "C"

import (
	"fmt"
	"sync"

	_ "github.com/mattn/go-sqlite3" // links SQLite
)

// Values is the most values of a row that panhou_rows has columns for.
const Values = C.PANHOU_VALUES

var enable = sync.OnceValue(func() error {
	if status := C.panhou_enable(); status != C.SQLITE_OK {
		return fmt.Errorf("extending SQLite: status %d", status)
	}
	return nil
})

// Extend returns a database's URI, which has parameters, so changed that a connection to it has the additions.
func Extend(uri string) (string, error) { return uri + "&panhou_quick=1", enable() }
