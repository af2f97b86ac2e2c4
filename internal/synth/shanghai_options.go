package synth

import "slices"

const (
	optionTrade       = "U11"
	optionCombination = "U12"
	sharesInAContract = 10_000
)

// optionLine is one of the layouts that share trns03.
func optionLine(stream string, columns ...column) table {
	return table{kind: "trns03", name: "trns03UNIT.txt", archive: "OGHUNIT.zip",
		columns: slices.Concat([]column{constant("数据类型", 5, stream)}, columns)}
}

var (
	subAccount = constant("子账户", 3, "888")

	optionTrades = optionLine("T0305", text("证券账户", 10, accountOf), text("交易单元", 5, unitOf), constant("营业部", 5, branch), subAccount,
		text("会员内部订单号", 10, refOf), digits("订单编号", 'C', 16, 0, orderIDOf), text("合约编码", 8, securityOf),
		digits("申报时间", 'C', 6, 6, timeOf), digits("成交时间", 'C', 6, 6, timeOf), text("过户日期", 8, dateOf), digits("成交编号", 'N', 16, 0, idOf),
		numeric("成交数量", 12, 0, quantityOf), numeric("成交价格", 11, 4, priceOf), numeric("成交金额", 16, 2, amountOf),
		text("买卖方向", 1, sideOf), text("开平标志", 1, positionEffect), constant("备兑标志", 1, ""), constant("执行类型", 1, "F"),
		constant("所有类型", 3, "103"), constant("币种", 3, "CNY"), numeric("经手费", 16, 2, func(t *trade) number { return t.quantity * 13 / 10 }))

	optionNettings = optionLine("T0306", text("证券账户", 10, accountOf), text("交易单元", 5, unitOf), subAccount, text("合约编码", 8, securityOf),
		digits("成交时间", 'C', 6, 6, timeOf), text("过户日期", 8, dateOf), text("成交编号", 16, func(t *trade) string { return code("E", t.id, 14) }),
		numeric("成交数量", 12, 0, quantityOf), text("买卖方向", 1, sideOf), constant("备兑标志", 1, ""), constant("执行类型", 1, "E"),
		constant("所有类型", 3, "101"))

	optionCombinations = optionLine("T0307", text("交易单元", 5, unitOf), text("证券账户", 10, accountOf), subAccount,
		text("会员内部订单号", 10, refOf), text("策略编码", 8, securityOf), text("组合编码", 16, combinationNumber),
		digits("成交时间", 'C', 6, 6, timeOf), text("过户日期", 8, dateOf), text("组合分拆", 1, sideOf), numeric("成交数量", 10, 0, quantityOf),
		constant("成分合约数", 2, "2"),
		constant("合约编码", 8, "10008811"), constant("合约方向", 1, "L"), constant("备兑标志", 1, ""), numeric("成交数量", 10, 0, quantityOf),
		constant("合约编码", 8, "10008812"), constant("合约方向", 1, "S"), constant("备兑标志", 1, ""), numeric("成交数量", 10, 0, quantityOf))
)

func combinationNumber(t *trade) string { return code(t.date, t.orderID%100_000_000, 8) }

// unnumbered makes a combination's records, of which only the report has a trade number.
func unnumbered(_ *generator, d *deal) {
	d.add(d.next())
	d.rows[0].id = 0
}

// writeOptions saves a deal's reports as the options gateway's frames.
func (g *generator) writeOptions(d *deal) {
	partition, request := "300", "OTO"
	if d.code == optionCombination {
		partition, request = "302", "OML"
	}
	g.eachFill(d, "options", partition, func(fills []trade, index int64) {
		t := &fills[0]
		m := g.start(d.code).text("11", t.ref).digits("17", t.id, 0).text("48", t.security).number("32", t.quantity, 0)
		if d.code == optionCombination {
			m.text("54", t.side).text("198", combinationNumber(t))
		} else {
			m.digits("37", t.orderID, 0).text("150", "F").text("54", t.sideCode()).text("77", positionEffect(t)).text("203", " ")
			m.number("31", t.price, 4).number("8504", t.amount, 2)
		}
		text := m.text("8541", string(t.clock.append(nil))).parties(t.account, "5", "888", "500", t.unit, "1", branch, "4001").appendBare(nil)
		g.writeGatewayFrame(&optionsFraming, 20, func(b *body) {
			b.text(loginUnit, 5).text(partition, 3).integer(index, 8).text(request, 3).integer(int64(len(text)), 4).text(string(text), 0)
		})
	})
}
