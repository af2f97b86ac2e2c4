package szse

import (
	"encoding/binary"
	"fmt"
	"strconv"

	"panhou/internal/record"
)

// The session messages of the Binary protocol that bear on its streams.
const (
	StreamEnd    = 7 // takes the last number of a partition's day (回报结束)
	PlatformInfo = 9 // lists a platform's partitions (平台信息)
)

// platformID reads the PlatformID at the start of some bytes, if they hold one.
func platformID(b []byte) string {
	if len(b) < 2 {
		return ""
	}
	return strconv.Itoa(int(binary.BigEndian.Uint16(b)))
}

func partitionNo(b []byte) string { return strconv.Itoa(int(binary.BigEndian.Uint32(b))) }

// DecodePlatformInfo reads the body of a PlatformInfo.
func DecodePlatformInfo(body []byte) (platform string, partitions []string, err error) {
	const listStart, entrySize = 2 + 4, 4
	if len(body) < listStart || int64(binary.BigEndian.Uint32(body[2:])) > int64(len(body)-listStart)/entrySize {
		return "", nil, fmt.Errorf("the body of type %d has %d bytes, and ends before its last PartitionNo", PlatformInfo, len(body))
	}
	for i := range int(binary.BigEndian.Uint32(body[2:])) {
		partitions = append(partitions, partitionNo(body[listStart+i*entrySize:]))
	}
	return platformID(body), partitions, nil
}

// Print identifies a report in either protocol. A drop copy is another report: it counts in another unit's stream.
func Print(execID, unit, reportingUnit string) record.Print {
	if execID == "" {
		return 0
	}
	if reportingUnit == "" {
		reportingUnit = unit
	}
	return record.PrintOf(execID, reportingUnit)
}
