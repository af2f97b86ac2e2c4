package quicksql

// #include "quicksql.h"
import "C"

import (
	"encoding/binary"
	"fmt"
	"math"
	"runtime/cgo"
	"strconv"
	"unsafe"

	"panhou/internal/decimal"
)

// realTerm is the size that marks a REAL in a batch of terms; see sum.c.
const realTerm = 255

// addTerms adds a batch. At a term that is no number it fails the query, and returns false.
func addTerms(context *C.sqlite3_context, sum *decimal.Sum, terms *C.uchar, size C.int) bool {
	for batch := C.GoStringN((*C.char)(unsafe.Pointer(terms)), size); batch != ""; {
		var text string
		if size := int(batch[0]); size == realTerm {
			number := math.Float64frombits(binary.NativeEndian.Uint64([]byte(batch[1:9])))
			text, batch = strconv.FormatFloat(number, 'f', -1, 64), batch[9:]
		} else {
			text, batch = batch[1:1+size], batch[1+size:]
		}
		term, err := decimal.Parse(text)
		if err != nil {
			message, size := inC(fmt.Sprintf("%q %v", text, err))
			C.sqlite3_result_error(context, message, size)
			return false
		}
		sum.Add(term)
	}
	return true
}

//export panhouAddTerms
func panhouAddTerms(context *C.sqlite3_context, handle *C.uintptr_t, terms *C.uchar, size C.int) {
	if *handle == 0 {
		*handle = C.uintptr_t(cgo.NewHandle(new(decimal.Sum)))
	}
	addTerms(context, cgo.Handle(*handle).Value().(*decimal.Sum), terms, size)
}

//export panhouFinishSum
func panhouFinishSum(context *C.sqlite3_context, handle *C.uintptr_t, terms *C.uchar, size C.int) {
	var sum decimal.Sum
	if h := cgo.Handle(*handle); h != 0 {
		sum = *h.Value().(*decimal.Sum)
		h.Delete()
	}
	if addTerms(context, &sum, terms, size) {
		total, size := inC(string(sum.Total()))
		C.panhou_give_text(context, total, size)
	}
}

// inC lends a text to a call that copies it.
func inC(text string) (*C.char, C.int) {
	return (*C.char)(unsafe.Pointer(unsafe.StringData(text))), C.int(len(text))
}
