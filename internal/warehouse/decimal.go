package warehouse

import (
	"encoding/binary"
	"fmt"
	"math/bits"
	"strings"

	"panhou/internal/decimal"
)

// Every decimal column of every date is DECIMAL(38, 10), since a table's partitions must agree. The exchanges' numbers
// have at most 5 places, and a price times a quantity at most 10.
const (
	precision    = 38
	scale        = 10
	decimalBytes = 16
)

var errDoesNotFit = fmt.Errorf("does not fit DECIMAL(%d,%d), and is not rounded", precision, scale)

// appendDecimal adds number × 10^scale as a big-endian two's complement integer of 128 bits.
func appendDecimal(buf []byte, number string) ([]byte, error) {
	d, err := decimal.Parse(number)
	if err != nil {
		return buf, err
	}
	whole, fraction, _ := strings.Cut(string(d.Abs()), ".")
	if len(whole) > precision-scale || len(fraction) > scale {
		return buf, errDoesNotFit
	}
	const zeros = "0000000000"
	var high, low uint64
	for _, digits := range [...]string{whole, fraction, zeros[:scale-len(fraction)]} {
		for i := range len(digits) {
			over, tens := bits.Mul64(low, 10)
			var carry uint64
			low, carry = bits.Add64(tens, uint64(digits[i]-'0'), 0)
			high = high*10 + over + carry
		}
	}
	if d.Sign() < 0 {
		var borrow uint64
		low, borrow = bits.Sub64(0, low, 0)
		high = -high - borrow
	}
	return binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64(buf, high), low), nil
}
