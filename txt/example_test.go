package txt_test

import (
	"fmt"
	"log"
	"strings"

	"panhou/txt"
)

func ExampleLineReader() {
	lines := txt.NewLineReader(strings.NewReader("600000|7\r\n\r\n601318|28"))
	for {
		line, err := lines.Read()
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(lines.Line(), string(line), lines.Ended())
	}
	// Output:
	// 1 600000|7 true
	// 3 601318|28 false
	// EOF
}

func ExampleTableReader() {
	const export = `Trades of 16 March
CODE;NOTE
----;----
000001;"lot; odd"
600000;NULL

(2 rows affected)
`
	table, err := txt.NewTableReader(strings.NewReader(export), func(fields []string) txt.Start {
		if strings.EqualFold(fields[0], "code") {
			return txt.Header
		}
		return txt.Unknown
	})
	if err != nil {
		log.Fatal(err)
	}
	for {
		fields, err := table.Read()
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Printf("%d %s %q\n", table.Line(), fields[0], fields[table.Column("note")])
	}
	// Output:
	// 4 000001 "lot; odd"
	// 5 600000 ""
	// EOF
}

func ExamplePipeSplitter() {
	// In GBK every character beyond ASCII has two bytes, and those of 東 are 96 7C.
	splitter := txt.PipeSplitter{CharLen: func([]byte) int { return 2 }}
	fmt.Printf("%q\n", splitter.Split([]byte("501001|\x96\x7c|0")))
	// Output: ["501001" "\x96|" "0"]
}
