package capture

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"panhou/internal/calendar"
	"panhou/internal/charset"
	"panhou/internal/lang"
	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/step"
	"panhou/txt"
)

// Table is an export of one of the tables that Shanghai's EzSTEP gateway writes to.
var Table = &layout.Kind{
	Name:    "ezstep",
	Title:   "EzSTEP's execreport, reqresp or pubdata table, as CSV, TSV or a workbook (报盘接口库)",
	Pattern: anyName,
	Class:   layout.Capture,
	Sniff:   isTable,
	AddsUp:  true,
	Read:    readTable,
}

var unnumbered = lang.M("the export lacks bcasttype, setid, seqnum or recordtimestamp, so gaps in it cannot be found")

var (
	errNoMessage   = errors.New("holds no whole message")
	errCutBySQLCmd = errors.New("is cut at 256 characters: export it again, with sqlcmd's -y 0")
	errRunTogether = errors.New("holds a further message, as where rows have lost their line ends: export it again")
)

// isTable holds even where reading will refuse a line above the table, so that the file is not taken for a log.
func isTable(head []byte) bool {
	start := txt.Unknown
	_, _ = txt.NewTableReader(bytes.NewReader(head), func(fields []string) txt.Start {
		start = new(columns).recognize(fields)
		return start
	})
	return start != txt.Unknown
}

// A tableReader makes records of the rows of one export.
type tableReader struct {
	*reader
	columns columns
	row     row
	parser  step.Parser
	cell    []byte // the text being parsed

	// The latest tag 60, and failing that --date, tell whether 3/4/2026 has its day or its month first.
	messageTime string
	givenDate   calendar.Date
	// The latest time stamp that a spreadsheet had rewritten, which the next row mostly repeats.
	stampText string
	stamp     calendar.Stamp
}

func readTable(in *layout.Input, sink layout.Sink) error {
	t := &tableReader{reader: newReader(sink, nil), givenDate: in.GivenDate}
	t.parser.Charset = &t.text
	return layout.Exports{Legacy: charset.GB18030, Recognize: t.columns.recognize}.Each(in, func(rows *layout.Export) error {
		t.text.Charset = rows.Set
		err := t.takeRows(rows)
		if err != nil && !rows.InBook { // whose other sheets may hold anything
			in.Feeds = t.feeds(rows.TableReader)
		}
		return err
	})
}

func (t *tableReader) takeRows(rows *layout.Export) error {
	takeRow := t.takeReport
	if t.columns.has(reqText) {
		takeRow = t.takeRequest
		if err := t.columns.need(reqID, recordTimestamp, respText); err != nil {
			return fmt.Errorf("line %d: %w", rows.Line(), err)
		}
	} else if !t.columns.numbered() {
		t.sink.Warn(layout.Position(rows.Line()), unnumbered)
	}
	for {
		fields, err := rows.Read()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		t.at = layout.Position(rows.Line())
		if err = t.columns.pick(&t.row, rows, fields); err == nil {
			t.decodeCodes()
			err = takeRow()
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", t.at, err)
		}
	}
}

// feeds returns the jobs that a refused export serves, or nil if it may hold fills. It looks through the rest of the
// file first, since the fault may be that another table was joined to this one.
func (t *tableReader) feeds(rows *txt.TableReader) []record.Job {
	jobs, foreign := []record.Job{record.JobCapture}, "35=8" // which a request's response is too
	if t.columns.has(reqText) {
		jobs, foreign = []record.Job{record.JobBGH, record.JobReference, record.JobCapture}, "150=F"
	}
	for !t.columns.has(execReportText) && !strings.Contains(rows.Text(), foreign) {
		if _, err := rows.Read(); err == io.EOF {
			return jobs
		} else if err != nil && !errors.Is(err, txt.ErrQuote) {
			break
		}
	}
	return nil
}

// decodeCodes makes UTF-8 of the columns that hold no message. They are ASCII unless they are damaged.
func (t *tableReader) decodeCodes() {
	for c, value := range t.row[:execReportText] {
		if value != "" && !charset.IsASCII([]byte(value)) {
			t.row[c] = t.text.Decode([]byte(value))
		}
	}
}

// parse returns the message in a column, or nil if it has none.
func (t *tableReader) parse(c column) (*message, error) {
	const sqlcmdWidth = 256
	t.cell = append(t.cell[:0], t.row[c]...)
	parsed := t.parser.Parse(t.cell)
	switch rest := t.parser.Rest(); {
	case parsed == nil:
		return nil, nil
	case parsed.Faults != 0 && len(t.cell) == sqlcmdWidth && len(parsed.Text) < declaredLength(parsed):
		return nil, t.row.refuse(c, errCutBySQLCmd)
	case bytes.IndexByte(rest, '=') >= 0 && new(step.Parser).Parse(rest) != nil:
		return nil, t.row.refuse(c, errRunTogether)
	}
	t.warnOf(parsed)
	t.message.reset(parsed)
	t.message.dialect = ezstep
	t.messageTime = cmp.Or(parsed.Get(tagTransactTime), t.messageTime)
	return &t.message, nil
}

func declaredLength(m *step.Message) int {
	length, _ := strconv.Atoi(m.Get(tagBodyLength))
	return length
}

// takeReport takes a row of execreport or pubdata.
func (t *tableReader) takeReport() error {
	number, err := parseSequence(t.row[seqNum])
	if err != nil {
		return t.row.refuse(seqNum, err)
	}
	key := ezstepStream(layout.RestoreZeros(t.row[bcastType], len("02")), record.Number(layout.DropPoint(t.row[setID])))
	if t.columns.has(mdText) {
		t.record = record.Record{}
		t.sink.Count(t.at, otherMessages)
	} else if m, err := t.parse(execReportText); err != nil {
		return err
	} else if m == nil {
		return t.row.refuse(execReportText, errNoMessage)
	} else if err := t.takeBroadcast(m, &key); err != nil {
		return err
	}
	if !t.columns.numbered() {
		return nil
	}
	if t.record.Date, _, err = t.written(); err != nil {
		return err
	}
	if t.record.Role == "" {
		t.sink.Heard(t.record.Date, record.EzSTEP, "", "")
	}
	t.streams.mark(key, number, &t.record)
	return nil
}

// written returns when the gateway wrote the row.
func (t *tableReader) written() (calendar.Date, calendar.Clock, error) {
	text := t.row[recordTimestamp]
	if text != t.stampText || text == "" {
		if date, clock, _ := parseTimestamp(text, &t.dates); date != "" {
			return date, clock, nil
		}
		stamp, err := calendar.ParseStamp(text)
		if err != nil {
			return "", "", t.row.refuse(recordTimestamp, err)
		}
		t.stampText, t.stamp = text, stamp
	}
	messageDate, _, _ := parseTimestamp(t.messageTime, &t.dates)
	date, err := t.stamp.Date(messageDate, t.givenDate)
	if err != nil {
		return "", "", t.row.refuse(recordTimestamp, err)
	}
	return date, t.stamp.Clock, nil
}
