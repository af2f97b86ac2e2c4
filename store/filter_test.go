package store

import (
	"fmt"
	"hash/fnv"
	"testing"

	"panhou/internal/record"
)

func TestAFilterHoldsEveryIDAndFewOthers(t *testing.T) {
	records := manyTrades(monday, record.Fill, 2000)
	var hashes []uint64
	for i := range records {
		records[i].OrderID, records[i].Account = fmt.Sprint("O", i), fmt.Sprint("A", i)
		hashes = idHashes(hashes, &records[i])
	}
	f := newFilter(len(records), hashes)
	for _, r := range records {
		for _, id := range []string{r.TradeID, "000" + r.TradeID, r.OrderRef, r.OrderID, r.Account} {
			if !f.mayHold(idHash(id)) {
				t.Fatalf("the filter lost %s", id)
			}
		}
	}
	// Four ids of five bits to a word of 64 let about one stranger in 200 through.
	const strangers = 100_000
	passed := 0
	for i := range strangers {
		if f.mayHold(idHash(fmt.Sprint(1_000_000 + i))) {
			passed++
		}
	}
	if passed > strangers/100 {
		t.Errorf("%d of %d other ids passed", passed, strangers)
	}
}

// Another hash would silently lose the records of every database that exists.
func TestTheHashIsPartOfTheFileFormat(t *testing.T) {
	standard := fnv.New64a()
	standard.Write([]byte("1843"))
	h := standard.Sum64()
	h = (h ^ h>>32) * 0x9E3779B97F4A7C15
	if got := idHash("0001843"); got != h^h>>32 {
		t.Errorf("hash = %#x, want %#x", got, h^h>>32)
	}
}
