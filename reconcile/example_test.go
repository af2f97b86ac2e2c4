package reconcile_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"panhou/reconcile"
	"panhou/store"
)

// A date that nothing was loaded for is never clear.
func ExampleDay() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	db, err := store.Create(ctx, filepath.Join(dir, "panhou.db"))
	if err != nil {
		log.Fatal(err)
	}
	defer db.Close()
	if err := db.Lock(ctx); err != nil {
		log.Fatal(err)
	}

	day, err := reconcile.Day(ctx, db, "2026-03-16", reconcile.Options{By: "operator"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(day.Verdict())
	fmt.Println(day.Incomplete[0].What)
	// Output:
	// incomplete
	// nothing to reconcile: no exchange file and no fill is of this date
}
