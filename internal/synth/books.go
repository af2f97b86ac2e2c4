package synth

// BooksSettings define the counter system's list of block trades, and its job, which more keys may follow.
const BooksSettings = `
[kinds.counter]
names = ["成交流水*.csv"]

[kinds.counter.fields]
date = "成交日期"
unit = { column = "席位", width = 5 }
trade_id = "成交编号"
account = "股东代码"
security = { column = "证券代码", width = 6 }
side = { column = "方向", values = { "买入" = "B", "卖出" = "S" } }
quantity = { column = "手数", times = 100 }
price = "成交价格"

[jobs.books]
left = ["dgh"]
right = ["counter"]
key = ["unit", "trade_id", "side"]
`

func (g *generator) writeBooking(d *deal, t trade, wrong bool) {
	if wrong {
		d.cause, t.quantity = "a wrong quantity in the books", t.quantity+100*one
		g.expect(d, "books", "mismatch", &t, "quantity")
	} else {
		g.count("books").Matched++
	}
	g.line = g.line[:0]
	for _, cell := range [...]string{t.date, t.unit, code("", t.id, 0), t.account, t.security, t.bySide("买入", "卖出"), (t.quantity / 100).text(0)} {
		g.line = append(append(g.line, cell...), ',')
	}
	g.output("counter", "", func() form {
		return form{name: "成交流水" + t.date + ".csv", role: Capture, legacy: true,
			head: [][]byte{[]byte("成交日期,席位,成交编号,股东代码,证券代码,方向,手数,成交价格")}}
	}).put(t.price.append(g.line, 2))
}
