package panhou_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"panhou"
	"panhou/store"
)

// inbox holds 2026-03-16: three trades in the exchange's file, and the gateway's log of the same three.
const inbox = "cmd/panhou/testdata/day"

// The nightly job.
func Example() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	office, err := panhou.Open(ctx, filepath.Join(dir, "panhou.db"), panhou.Options{Create: true})
	if err != nil {
		log.Fatal(err)
	}
	defer office.Close()
	result, err := office.Run(ctx, panhou.Job{Paths: []string{inbox}, Date: "2026-03-16", Out: dir})
	if err != nil {
		log.Fatal(err)
	}
	for _, file := range result.Files {
		fmt.Println(file.Name, file.Status, file.Rows)
	}
	fmt.Println(result.Verdict(), filepath.Base(result.Reports[0]))
	// Output:
	// gateway.log loaded 3
	// gh00P12345_20260316.txt loaded 3
	// clear panhou-2026-03-16.html
}

// What is missing is a result, with a code for programs and a sentence for people.
func ExampleOffice_Reconcile() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	settings := []byte(`units.12345.expect = ["dgh"]`)
	office, err := panhou.Open(ctx, filepath.Join(dir, "panhou.db"), panhou.Options{Create: true, Settings: settings})
	if err != nil {
		log.Fatal(err)
	}
	defer office.Close()
	if _, err := office.Load(ctx, []string{inbox}, "", panhou.Reading{}); err != nil {
		log.Fatal(err)
	}
	result, err := office.Reconcile(ctx, "2026-03-16", panhou.Matching{})
	if errors.Is(err, panhou.ErrBusy) {
		log.Fatal("another run has the database: try later")
	} else if err != nil {
		log.Fatal(err)
	}
	for _, missing := range result.Missing() {
		fmt.Println(result.Verdict(), missing.Reason == store.ReasonExpected, missing.Jobs)
	}
	// Output:
	// incomplete true [dgh internal clearing]
}

// One person signs a date, and another confirms it.
func ExampleOffice_Sign() {
	ctx := context.Background()
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	as := func(user string) *panhou.Office {
		office, err := panhou.Open(ctx, filepath.Join(dir, "panhou.db"), panhou.Options{Create: true, User: user})
		if err != nil {
			log.Fatal(err)
		}
		return office
	}
	maker, checker := as("maker"), as("checker")
	defer maker.Close()
	defer checker.Close()

	const date = "2026-03-16"
	if _, err := maker.Run(ctx, panhou.Job{Paths: []string{inbox}, Date: date}); err != nil {
		log.Fatal(err)
	}
	signature, err := maker.Sign(ctx, date, panhou.Signing{Out: dir})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(filepath.Base(signature.Reports[0]))

	_, err = maker.Countersign(ctx, date, "")
	fmt.Println(errors.Is(err, panhou.ErrSamePerson))
	if _, err := checker.Countersign(ctx, date, ""); err != nil {
		log.Fatal(err)
	}
	day, err := checker.Day(ctx, date)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(day.Verdict(), day.Signed)
	// Output:
	// panhou-2026-03-16-v1.html
	// true
	// clear countersigned
}
