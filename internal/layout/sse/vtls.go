package sse

import (
	"fmt"
	"regexp"
	"strings"

	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/xml"
)

// VTLS is the list of shareholders' meetings that vote today.
var VTLS = &layout.Kind{
	Name:      "vtls",
	Title:     "Meetings and their motions (投票议案公告)",
	Pattern:   "vtlsMMDD.xml",
	Class:     layout.Reference,
	Job:       record.JobReference,
	Names:     regexp.MustCompile(`^vtls[_-]?(?:(?P<date>\d{8})|(?P<mmdd>\d{4}))\.xml$`),
	NeedsDate: true,
	Tables:    []*layout.Table{meetingTable, voteCodeTable, motionTable, voterTable},
	Read:      readMeetings,
}

var (
	meetingColumn = layout.Column{Name: "meetingseq", Type: layout.Number, Meaning: "the meeting's number, which a vote has in cjje (股东大会编码)"}
	motionColumn  = layout.Column{Name: "vid", Type: layout.Number, Meaning: "motion; 2.00 heads a group and 2.01 is its first item (议案编号)"}
)

var meetingTable = &layout.Table{
	Name:    "vtls",
	Meaning: "Meetings that vote today (股东大会)",
	Columns: []layout.Column{
		{Name: "streamID", Optional: true, Meaning: "R0109 (参考数据类型)"},
		{Name: "companycode", Type: layout.Code, Width: 6, Optional: true, Meaning: "the company's code (公司代码)"},
		{Name: "companyinfo", Optional: true, Meaning: "the company's short name (公司简称)"},
		meetingColumn,
		{Name: "meetingdatebegin", Type: layout.Date, Optional: true, Meaning: "first day of voting (股东大会开始日)"},
		{Name: "meetingdateend", Type: layout.Date, Optional: true, Meaning: "last day of voting (股东大会结束日)"},
		{Name: "meetingdesc", Optional: true, Meaning: "the meeting's name (股东大会名称)"},
		{Name: "meetingtype", Optional: true, Meaning: "annual or extraordinary (股东大会类型)"},
	},
}

var voteCodeTable = &layout.Table{
	Name:    "vtls_codes",
	Meaning: "The securities whose holders vote at each meeting (投票产品代码)",
	Columns: []layout.Column{
		meetingColumn,
		{Name: "votecode", Type: layout.Code, Width: 6, Meaning: "security (投票产品代码)"},
		{Name: "regdate", Type: layout.Date, Optional: true, Meaning: "record date (股权登记日)"},
		{Name: "lasttradedate", Type: layout.Date, Optional: true, Meaning: "last trading day, for B and private preference shares (最后交易日)"},
		{Name: "stype", Optional: true, Meaning: "class of share (股份类别)"},
		{Name: "sabbr", Optional: true, Meaning: "the security's short name (股票简称)"},
	},
}

var motionTable = &layout.Table{
	Name:    "vtls_motions",
	Meaning: "Each meeting's motions (议案)",
	Columns: []layout.Column{
		meetingColumn,
		motionColumn,
		{Name: "vinfo", Optional: true, Meaning: "the motion's title (议案名称)"},
		{Name: "vtype", Optional: true, Meaning: "P ordinary, L cumulative (议案类型)"},
		{Name: "vrelation", Optional: true, Meaning: "its relation to other motions (议案关系)"},
		{Name: "vleijino", Optional: true, Meaning: "seats to fill in a cumulative vote (累计投票应选数)"},
	},
}

var voterTable = &layout.Table{
	Name:    "vtls_roles",
	Meaning: "Who votes on each motion (股东身份)",
	Columns: []layout.Column{
		meetingColumn,
		motionColumn,
		{Name: "vrole", Optional: true, Meaning: "class of holder (股东身份)"},
		{Name: "refcode", Optional: true, Meaning: "that class's securities, split by | (投票产品代码指引)"},
	},
}

// maxListedMotions bounds a file's listings, since each voting code repeats its meeting's motions.
const maxListedMotions = 2_000_000

func readMeetings(in *layout.Input, sink layout.Sink) error {
	file, listed := layout.NewXMLFile("vtls", in, sink), 0
	root, err := file.Read("company", func(company xml.Element) error {
		meeting, codes, err := emitMeeting(file, company)
		if err != nil {
			return err
		}
		if listed += len(codes) * len(meeting.Motions); listed > maxListedMotions {
			err := fmt.Errorf("the number of motions times voting codes %w of %d", xml.ErrLimit, maxListedMotions)
			return &xml.ParseError{Line: company.Line(), Err: err}
		}
		if len(codes) == 0 {
			sink.Listing(meeting) // the meeting is there, though no security votes
		}
		for _, meeting.Security = range codes {
			sink.Listing(meeting)
		}
		return nil
	})
	if err == nil && !strings.EqualFold(root.Name(), "rootvote") {
		return &xml.ParseError{Line: root.Line(), Err: fmt.Errorf("the root element is %.80q, not rootvote", root.Name())}
	}
	return err
}

// emitMeeting passes on a meeting's rows. It returns the meeting's listing, and the securities to list it under.
func emitMeeting(file *layout.XMLFile, company xml.Element) (meeting record.Listing, codes []string, err error) {
	if err := file.Emit(meetingTable, company, company.RootAttribute("streamID")); err != nil {
		return meeting, nil, err
	}
	row := file.Row()
	number := row.Get("meetingseq")
	meeting = record.Listing{
		List: record.Meetings, Meeting: row.Decimal("meetingseq"),
		From: row.Date("meetingdatebegin"), To: row.Date("meetingdateend"),
	}
	for code := range company.All("votecode") {
		if err := file.Emit(voteCodeTable, code, number); err != nil {
			return meeting, nil, err
		}
		codes = append(codes, file.Row().Get("votecode"))
	}
	for vote := range company.All("vote") {
		if err := file.Emit(motionTable, vote, number); err != nil {
			return meeting, nil, err
		}
		motion := file.Row().Get("vid")
		meeting.Motions = append(meeting.Motions, file.Row().Decimal("vid"))
		for role := range vote.All("vrole") {
			if err := file.Emit(voterTable, role, number, motion); err != nil {
				return meeting, nil, err
			}
		}
	}
	return meeting, codes, nil
}
