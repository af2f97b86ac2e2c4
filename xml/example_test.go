package xml_test

import (
	"fmt"
	"io"
	"log"
	"strings"

	"panhou/xml"
)

func ExampleRead() {
	// The name is in GBK, whatever the declaration says.
	const list = "<?xml version='1.0' encoding='UTF-8'?>\n" +
		"<funds day='20260316'>\n" +
		" <fund><code> 510050 </code><name>\xC9\xCF\xD6\xA450</name></fund>\n" +
		" <fund code='510300'/>\n" +
		"</funds>"
	file := xml.File{Open: func() (io.Reader, error) { return strings.NewReader(list), nil }}
	root, err := xml.Read(file, "fund", func(fund xml.Element) error {
		fmt.Printf("line %d: %s %q\n", fund.Line(), fund.Value("code"), fund.Value("name"))
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(root.Name(), root.Value("day"))
	// Output:
	// line 3: 510050 "上证50"
	// line 4: 510300 ""
	// funds 20260316
}
