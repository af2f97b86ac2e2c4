package csdc_test

import (
	"fmt"
	"strings"

	"panhou/internal/layout/layouttest"
)

// A form is a layout as the specification gives it, with the values of a usual row: "NAME C3=value".
type form string

// file pads each row to the widths. A row is the usual one but for its "NAME=value".
func (f form) file(prefix string, rows ...string) string {
	var fields, records []string
	for _, row := range append(rows, "") {
		record := " "
		fields = nil
		for column := range strings.SplitSeq(strings.Join(strings.Fields(string(f)), " "), ", ") {
			field, value, _ := strings.Cut(column, "=")
			var name string
			var kind rune
			var width int
			fmt.Sscanf(field, "%s %c%d", &name, &kind, &width)
			for change := range strings.FieldsSeq(row) {
				if other, is := strings.CutPrefix(change, name+"="); is {
					value = other
				}
			}
			if kind == 'C' {
				width = -width
			}
			fields, record = append(fields, prefix+field), record+fmt.Sprintf("%*s", width, value)
		}
		records = append(records, record)
	}
	return string(layouttest.DBF(strings.Join(fields, ", "), records[:len(rows)]...))
}

// The usual trade sells 1,000 shares at 10.50. Of 10,500.00, stamp duty is 0.5‰ = 5.25, handling 0.0341‰ = 0.358,
// the regulatory fee 0.02‰ = 0.21, and the transfer fee 0.01‰ = 0.105, which rounds up. That leaves 10,494.07.
const (
	gh form = `GDDM C10=A100000001, GDXM C8, BCRQ C8=20260316, CJBH N8=1001, GSDM C5=12345, CJSL N10=1000, BCYE N10=0, ZQDM C6=600000,
		SBSJ C6=100000, CJSJ C6=100001, CJJG N8.3=10.500, CJJE N12.2=10500.00, SQBH C10=R000000001, BS C1=S, MJBH C5`

	jsmx form = `SCDM C2=01, JLLX C3=001, JYFS C3=001, JSFS C3=001, YWLX C3=001, QSBZ C3=060, GHLX C3=00A, JSBH C16=0000000000000071,
		CJBH C16=0000000000001001, SQBH C16=R000000001, WTBH C16, JYRQ C8=20260316, QSRQ C8=20260316, JSRQ C8=20260317, QTRQ C8=0,
		WTSJ C6=100000, CJSJ C6=100001, XWH1 C5=12345, XWH2 C5=12345, XWHY C8=JS100, JSHY C8=JS100, TGHY C8, ZQZH C10=A100000001,
		ZQDM1 C6=600000, ZQDM2 C6, ZQLB C2=PT, LTLX C1=N, QYLB C2, GPNF C4, MMBZ C1=S, SL C16=-1000, CJSL C16=-1000, ZJZH C25=0400001,
		BZ C3=RMB, JG1 C17=10.5, JG2 C17=10.5, QSJE C19=10500.00, YHS C17=-5.25, JSF C17=-.36, GHF C17=-.11, ZGF C17=-.21, SXF C17,
		QTJE1 C19, QTJE2 C19, QTJE3 C19, SJSF C19=10494.07, JGDM C4=0000, FJSM C40`

	zjhz form = `SCDM C2=01, JLLX C3=001, JSFS C3=001, QSRQ C8=20260316, JSRQ C8=20260317, XWH C5=12345, QSBH C8=JS100, ZJZH C25=0400001,
		YHDM C5, SJMJE C19=10500.00, BJMJE C19, QSJE C19=10500.00, YHS C17=-5.25, JSF C17=-.36, GHF C17=-.11, ZGF C17=-.21, SXF C17,
		QTFY1 C17, QTFY2 C17, QTFY3 C17, SJSF C19=10494.07, QSBZ C3=060, YYRQ C8, BCSM C40`

	holding form = `SCDM C2=01, QSBH C8=JS100, ZQZH C10=A100000001, XWH C5=12345, ZQDM C6=600000, ZQLB C2=PT, LTLX C1=N, QYLB C2, GPNF C4, `
	zqbd         = holding + `BDSL C16=-1000, BDLX C3=00A, BDRQ C8=20260316, SL C16, BH C20, BY C20`
	zqye         = holding + `YE1 C16=4000, YE2 C16=0, BY C12, JZRQ C8=20260316`

	shenzhenStart form = `JSZH C6=100100, BFZH C25=B001100100, SJLX C2=01, YWLB C4=JY00, ZQDM C8=000001, JYDY C6=012345, TGDY C6=012345,
		ZQZH C20=0100000001, DDBH C24=R000000001, YYB C4, ZXBH C16=0101000000001001, YWLSH C16=71, CJSL N15.2=-1000.00, QSSL N15.2=-1000.00, `
	shenzhenPrices form = `CJJG N13.4=10.5000, QSJG N18.9=10.500000000, XYJY C1, PCBS C1, ZQLB C2=00, ZQZL C2, GFXZ C2=00, `
	shenzhenMoney  form = `JSFS C1=A, HBDH C3=RMB, QSBJ N17.2=10500.00, YHS N12.2=-5.25, JYJSF N12.2=-0.36, JGGF N12.2=-0.21, GHF N12.2=-0.11,
		JSF N12.2, SXF N12.2, QSYJ N12.2=-3.00, QTFY N12.2, ZJJE N17.2, SFJE N18.2=10494.07, `
	shenzhenEnd form = `CJRQ C8=20260316, QSRQ C8=20260316, JSRQ C8=20260317, FSRQ C8=20260316, QTRQ C8, SCDM C2=01, JYFS C2=01, ZQDM2 C8,
		TGDY2 C6, DDBH2 C16, `

	sjsmx = shenzhenStart + shenzhenPrices + shenzhenMoney + shenzhenEnd + `CWDH C4, PPHM C10, FJSM C30, BYBZ C1`
	sjsjg = shenzhenStart + `JSSL N15.2=-1000.00, ` + shenzhenPrices + `LTLX C1, ` + shenzhenMoney + `JSBZ C1=Y, ZYDH C4, ` + shenzhenEnd + `FJSM C100, BYBZ C1`

	sjsqs form = `SJLX C2=01, YWLB C4=JY00, ZJZH C25=B001100100, ZQDM C8, TGDY C6=012345, JSZH C6=100100, SFJE N17.2=10494.07, MRJE N17.2,
		MCJE N17.2=10500.00, YHS N17.2=-5.25, JGGF N17.2=-0.21, JFXJ N17.2, JSF N17.2, GHF N17.2=-0.11, JYJSF N17.2=-0.36, SXF N17.2, ZJE1 N17.2,
		ZJE2 N17.2, ZJE3 N17.2, JSFS C1=A, CJRQ C8=20260316, QSRQ C8=20260316, JSRQ C8=20260317, FSRQ C8=20260316, ZQDM2 C8, TGDY2 C6,
		FJSM C30, BYZD C20, BYBZ C1`
	sjszj form = `ZJZH C25=B001100100, YWLB C4=JY00, LSH C16=1, FSJE N17.2=10494.07, TGDY C6, ZQDM C8, JZRQ C8=20260316, BZSM C60, BYZD C60, BYBZ C1`
	sjsdz form = `TGDY C6=012345, ZQDM C8=000001, ZQZH C20=0100000001, GFXZ C2=00, LTLX C1, ZYGS N17.2=4000.00, FSRQ C8=20260316, BYBZ C1`
)

// files are a day's inputs, by name.
type files map[string]string

func shanghaiDay() files {
	return files{"gh12345.dbf": gh.file("", ""), "jsmx02_JS100.316": jsmx.file("", ""), "jsmx03_JS100.316": jsmx.file(""),
		"zjhzJS100.316": zjhz.file("", ""), "zqbdJS100.316": zqbd.file("", ""), "zqyeJS100.316": zqye.file("", ""),
		"zqyeJS100.313": zqye.file("", "YE1=5000 JZRQ=20260313")}
}

func shenzhenDay() files {
	return files{"SJSMX10316.DBF": sjsmx.file("MX", ""), "SJSMX20316.DBF": sjsmx.file("MX"), "SJSJG0316.DBF": sjsjg.file("JG"),
		"SJSQS0316.DBF": sjsqs.file("QS", ""), "SJSZJ0316.DBF": sjszj.file("ZJ", ""), "SJSDZ0316.DBF": sjsdz.file("DZ", ""),
		"SJSDZ0313.DBF": sjsdz.file("DZ", "ZYGS=5000.00 FSRQ=20260313")}
}
