package draft

import (
	"maps"
	"slices"
	"strings"

	"panhou/internal/layout/own"
	"panhou/internal/record"
)

// coded are the fields with a few values that every system spells in its own way. A map of securities or accounts would
// refuse the first file with a new one.
var coded = record.Set(record.SideField, record.Business, record.Credit, record.OpenClose, record.Covered, record.Dividend)

// mapped reads a column through a map in which each of its values stands for what most of its pairs have.
func (e *evidence) mapped(c *column, field own.Field) []*fit {
	votes := map[string]map[string]int{}
	for _, cell := range c.cells {
		if votes[cell] == nil {
			votes[cell] = map[string]int{}
		}
	}
	if len(votes) > own.MostCodes {
		return nil
	}
	for _, p := range e.pairs {
		value := p.value(field.Name)
		if value != "" || valueOf(p.records[0], field.Name) == "" {
			votes[c.cells[p.row]][value]++
		}
	}
	field.Values = map[string]string{}
	var unmapped []string
	for _, cell := range slices.Sorted(maps.Keys(votes)) {
		value, count := commonest(votes[cell])
		// One or two rows that contradict a plain word are breaks.
		if side := sideNamed(cell); field.Name == record.SideField && side != "" && count <= votes[cell][side]+2 {
			value, count = side, 1
		}
		if count > 0 || cell == "" {
			field.Values[cell] = value
		} else {
			unmapped = append(unmapped, cell)
		}
	}
	if len(field.Values) == 0 {
		return nil
	}
	f := e.try(c, field)
	f.unread, f.unmapped = 0, unmapped
	f.named = f.named || field.Name == record.SideField && f.hasSideWords()
	return []*fit{f}
}

// hasSideWords reports whether most of the column's cells say buy or sell.
func (c *column) hasSideWords() bool {
	words := slices.DeleteFunc(slices.Clone(c.cells), func(cell string) bool { return sideNamed(cell) == "" })
	return 2*len(words) > len(c.cells)
}

var opposites = strings.NewReplacer("买入", "卖出", "卖出", "买入", "買進", "賣出", "賣出", "買進", "买", "卖", "卖", "买", "買", "賣", "賣", "買",
	"Buy", "Sell", "Sell", "Buy", "BUY", "SELL", "SELL", "BUY", "buy", "sell", "sell", "buy")

// addOtherSide completes the map of a sample in which all rows buy, or all sell.
func (f *fit) addOtherSide() {
	if f.field.Name != record.SideField || len(f.field.Values) != 1 {
		return
	}
	for word, side := range maps.Clone(f.field.Values) {
		if other := opposites.Replace(word); sideNamed(word) == side && other != word {
			f.field.Values[other] = sideNamed(other)
		}
	}
}
