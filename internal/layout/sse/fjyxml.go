package sse

import (
	"fmt"
	"regexp"
	"slices"

	"panhou/internal/layout"
	"panhou/internal/record"
	"panhou/xml"
)

// The lists of the comprehensive platform's non-trading businesses. FJYXML is either or both, under the name that
// back offices give them.
var (
	JFJY = nonTradingKind("jfjy", "jfjy", "Funds' non-trading businesses (基金非交易基础信息)", jfjyTable)
	ZFJY = nonTradingKind("zfjy", "zfjy", "Bonds' non-trading businesses (债券非交易基础信息)", zfjyTable)

	FJYXML = nonTradingKind("fjyxml", "fjy", "Funds' or bonds' non-trading businesses (非交易基础信息)", jfjyTable, zfjyTable)
)

func nonTradingKind(name, prefix, title string, tables ...*layout.Table) *layout.Kind {
	return &layout.Kind{
		Name:      name,
		Title:     title,
		Pattern:   prefix + "YYYYMMDD.xml",
		Class:     layout.Reference,
		Job:       record.JobReference,
		Names:     regexp.MustCompile(`^` + prefix + `[_-]?(?P<date>\d{8})\.xml$`),
		NeedsDate: true,
		Tables:    tables,
		Read: func(in *layout.Input, sink layout.Sink) error {
			return readNonTrading(layout.NewXMLFile(name, in, sink), tables)
		},
	}
}

var jfjyTable = &layout.Table{
	Name:    "jfjy",
	Meaning: "ETFs that may be created or redeemed today (基金非交易基础信息)",
	Finish:  listFundOrder,
	Columns: []layout.Column{
		{Name: "Inst_ID", Type: layout.Code, Width: 6, Meaning: "security (证券代码)"},
		{Name: "Inst_Nam", Width: 8, Optional: true, Meaning: "its short name (证券简称)"},
		{Name: "Busi_Typ", Width: 3, Meaning: "IEC IER in kind, EEC EER cash, GEC GER gold (业务类型)"},
		{Name: "Crea_Rtgs_Tag", Width: 1, Optional: true, Meaning: "1 if an EEC creation may settle by RTGS (RTGS 申购标志)"},
	},
}

var zfjyTable = &layout.Table{
	Name:    "zfjy",
	Meaning: "Bonds that may be pledged, converted or put (债券非交易基础信息)",
	Finish:  listBondOrder,
	Columns: []layout.Column{
		{Name: "Inst_ID", Type: layout.Code, Width: 6, Meaning: "security (证券代码)"},
		{Name: "Inst_Nam", Width: 8, Optional: true, Meaning: "its short name (证券简称)"},
		{Name: "Busi_Typ", Width: 3, Meaning: "BPD BPW pledge in, out; CBT BES BSS convert; CBR BSB put; BSC withdraw a put (业务类型)"},
		{Name: "Tar_Inst_ID", Type: layout.Code, Width: 6, Optional: true, Meaning: "the share that it converts into (目标证券代码)"},
		{Name: "Tar_Inst_Nam", Width: 8, Optional: true, Meaning: "that share's short name (目标证券简称)"},
		{Name: "Nts_Bgn_Dat", Type: layout.Date, Width: 8, Optional: true, Meaning: "first day for orders (订单输入开始日期)"},
		{Name: "Nts_End_Dat", Type: layout.Date, Width: 8, Optional: true, Meaning: "last day for orders (订单输入结束日期)"},
		{Name: "Rond_Lot_Qty", Type: layout.Number, Width: 12, Optional: true, Meaning: "lot, of which an order is a multiple (整手数)"},
		{Name: "Min_Ord_Qty", Type: layout.Number, Width: 12, Optional: true, Meaning: "least quantity (最小订单数量)"},
		{Name: "Max_Ord_Qty", Type: layout.Number, Width: 12, Optional: true, Meaning: "most quantity (最大订单数量)"},
		{Name: "Non_Trd_Prc", Type: layout.Number, Width: 13, Places: 5, Optional: true, Meaning: "put or conversion price (回售价格、转股价格)"},
	},
}

func readNonTrading(file *layout.XMLFile, tables []*layout.Table) error {
	const recordName = "Non_Trd_Rec"
	found := false
	root, err := file.Read(recordName, func(element xml.Element) error {
		found = true
		if len(tables) == 1 {
			return file.Emit(tables[0], element)
		}
		return file.Emit(nonTradingTable(element), element)
	})
	if err != nil || found {
		return err
	}
	// The root may have any name, so only its being empty shows that this is a list with nothing on it.
	empty := root.Text() == ""
	for range root.All("*") {
		empty = false
	}
	if !empty {
		return &xml.ParseError{Line: root.Line(), Err: fmt.Errorf("%.80q has content, but no %s", root.Name(), recordName)}
	}
	return nil
}

// nonTradingTable goes by the business, and for one that is new by whether it has dates, as all bonds' do.
func nonTradingTable(element xml.Element) *layout.Table {
	code := element.Value("Busi_Typ")
	switch {
	case slices.Contains([]string{"IEC", "IER", "EEC", "EER", "GEC", "GER"}, code):
		return jfjyTable
	case slices.Contains([]string{"BPD", "BPW", "CBR", "BSB", "BSC", "CBT", "BES", "BSS"}, code), element.Value("Nts_Bgn_Dat") != "":
		return zfjyTable
	}
	return jfjyTable
}

func listFundOrder(row *layout.Row) error {
	row.Sink.Listing(record.Listing{List: record.FundOrders, Security: row.Get("Inst_ID"), Business: row.Get("Busi_Typ")})
	return nil
}

func listBondOrder(row *layout.Row) error {
	row.Sink.Listing(record.Listing{
		List: record.BondOrders, Security: row.Get("Inst_ID"), Business: row.Get("Busi_Typ"),
		From: row.Date("Nts_Bgn_Dat"), To: row.Date("Nts_End_Dat"),
		Lot: row.Decimal("Rond_Lot_Qty"), Least: row.Decimal("Min_Ord_Qty"), Most: row.Decimal("Max_Ord_Qty"),
	})
	return nil
}
