package dbf_test

import (
	"fmt"
	"io"
	"log"
	"strings"

	"panhou/dbf"
)

// quotes is a whole file, in GBK and with no closing mark.
const quotes = "\x03\x7E\x03\x10" + "\x02\x00\x00\x00" + "\x61\x00" + "\x11\x00" + // 2 records of 17 bytes, from byte 97
	"\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00" +
	"NAME\x00\x00\x00\x00\x00\x00\x00C\x00\x00\x00\x00\x08\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00" +
	"PRICE\x00\x00\x00\x00\x00\x00N\x00\x00\x00\x00\x08\x03\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00" +
	"\x0D" +
	" \xC9\xBD\xD3\xA5\xD6\xBD\xD2\xB5   4.350" +
	"*\xC9\xCF\xD6\xA450     -.---"

func Example() {
	table, err := dbf.NewReader(dbf.File{
		Open: func() (io.Reader, error) { return strings.NewReader(quotes), nil },
		Size: int64(len(quotes)),
	})
	if err != nil {
		log.Fatal(err)
	}
	for {
		record, err := table.Read()
		if err == io.EOF {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("record %d, deleted %t:", record.Number, record.Deleted)
		for i, field := range table.Fields() {
			if value, ok, _ := field.Value(record.Fields[i]); ok {
				fmt.Printf(" %s=%s", field.Name, value)
			}
		}
		fmt.Println()
	}
	// Output:
	// record 1, deleted false: NAME=山鹰纸业 PRICE=4.350
	// record 2, deleted true: NAME=上证50
}
