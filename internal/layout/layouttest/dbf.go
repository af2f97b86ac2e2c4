package layouttest

import (
	"encoding/binary"
	"fmt"
	"strings"
)

// DBF returns a dBase III file. The fields are written "CODE C6, PRICE N8.3", and each record is its flag and its
// fields, byte for byte.
func DBF(fields string, records ...string) []byte {
	file, length := make([]byte, 32), 1
	for field := range strings.SplitSeq(fields, ", ") {
		name, shape, _ := strings.Cut(field, " ")
		entry := make([]byte, 32)
		if n, err := fmt.Sscanf(shape, "%c%d.%d", &entry[11], &entry[16], &entry[17]); n < 2 {
			panic(fmt.Sprintf("layouttest: field %q: %v", field, err))
		}
		copy(entry[:11], name)
		file, length = append(file, entry...), length+int(entry[16])
	}
	file = append(file, 0x0D)
	file[0] = 3
	binary.LittleEndian.PutUint32(file[4:], uint32(len(records)))
	binary.LittleEndian.PutUint16(file[8:], uint16(len(file)))
	binary.LittleEndian.PutUint16(file[10:], uint16(length))
	for _, record := range records {
		if len(record) != length {
			panic(fmt.Sprintf("layouttest: %q has %d bytes, not %d", record, len(record), length))
		}
		file = append(file, record...)
	}
	return append(file, 0x1A)
}
