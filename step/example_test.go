package step_test

import (
	"bytes"
	"fmt"
	"strings"

	"panhou/step"
)

func ExampleReader() {
	const log = `09:15:00 connected
09:30:01 IN 9=52^A35=8^A48=600000^A453=2^A448=A123^A452=5^A448=12345^A452=1^A
`
	messages := step.NewReader(strings.NewReader(log))
	for {
		m, err := messages.Read()
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println("line", m.Line, "type", m.Type(), "security", m.Get(48), "sound", m.Faults == 0)
		for party := range m.Group(453, 448) {
			fmt.Println("role", party.Get(452), "is", party.Get(448))
		}
	}
	// Output:
	// line 2 type 8 security 600000 sound true
	// role 5 is A123
	// role 1 is 12345
	// EOF
}

func ExampleParser() {
	var p step.Parser
	fmt.Println(p.Parse([]byte("35=A\x01553=oms\x01554=hunter2\x01")).Text)
	// Output: 35=A|553=oms|554=|
}

func ExampleFrameReader() {
	heartbeat := []byte{0, 0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 3}
	frames := step.NewFrameReader(bytes.NewReader(append(heartbeat, 0, 0)))
	for {
		frame, err := frames.Read()
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println("type", frame.Type, "with", len(frame.Body), "bytes")
	}
	// Output:
	// type 3 with 0 bytes
	// frame 2, at offset 12: the message is cut short
}
