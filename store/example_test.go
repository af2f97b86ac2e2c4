package store_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"panhou/store"
)

func Example() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "example")
	check(err)
	defer os.RemoveAll(dir)
	db, err := store.Create(ctx, filepath.Join(dir, "panhou.db"))
	check(err)
	defer db.Close()
	check(db.Lock(ctx))

	// A file counts once it is published, and then whole.
	load, err := db.BeginLoad(ctx, store.File{Name: "fills.log", Class: "capture"})
	check(err)
	for i, price := range []store.Decimal{"0.1", "0.2"} {
		fill := store.Record{Group: store.Group{Date: "2026-03-16", Role: "fill"}, Security: "000001", Quantity: "1", Price: price}
		check(load.Record(store.Position(i+1), &fill, ""))
	}
	check(load.Finish())
	check(db.Publish(ctx, store.Batch{Loads: []*store.Load{load}}))

	answer, err := db.Query(ctx, `SELECT security, decimal_sum(price) FROM trades GROUP BY security`)
	check(err)
	defer answer.Close()
	for row, err := range answer.Rows() {
		check(err)
		fmt.Println(row[0].Text, row[1].Text)
	}

	day, err := db.Day(ctx, "2026-03-16")
	check(err)
	fmt.Println(day.Verdict())
	// Output:
	// 000001 0.3
	// not_reconciled
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
