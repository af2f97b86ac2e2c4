package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"panhou/internal/charset"
	"panhou/internal/report"
	"panhou/store"
)

const breakIDsHelp = `An id may be in any letter case, and may be cut to its first four characters while they start no other.
"-" reads ids from stdin.`

// namedBreaks returns the ids that the arguments stand for, each once and in the order given.
func namedBreaks(ctx context.Context, db *store.DB, args []string, stdin io.Reader) (ids []string, err error) {
	if i := slices.Index(args, "-"); i >= 0 {
		words, err := readBreakIDs(stdin)
		if err != nil {
			return nil, fmt.Errorf("reading ids from stdin: %w", err)
		}
		args = slices.Concat(args[:i], words, args[i+1:])
	}
	seen := map[string]bool{}
	for _, arg := range args {
		id, err := db.BreakID(ctx, arg)
		if err != nil {
			return nil, err
		}
		if !seen[id] {
			seen[id], ids = true, append(ids, id)
		}
	}
	return ids, nil
}

// readBreakIDs reads ids with white space between, in whatever form of Unicode an editor saved them.
func readBreakIDs(r io.Reader) (words []string, err error) {
	text, _ := charset.Unicode(r)
	scanner := bufio.NewScanner(text)
	scanner.Split(bufio.ScanWords)
	for scanner.Scan() {
		words = append(words, scanner.Text())
	}
	if scanner.Err() == nil && len(words) == 0 {
		return nil, errors.New("there are none")
	}
	return words, scanner.Err()
}

// completeBreakIDs offers the ids of the breaks that have one of the statuses.
func completeBreakIDs(a *app, statuses ...store.BreakStatus) cobra.CompletionFunc {
	const most = 200
	return func(cmd *cobra.Command, args []string, typed string) (offers []cobra.Completion, _ cobra.ShellCompDirective) {
		// For a completion, cobra parses --db and --config only after the root's hook has run.
		if err := cmd.Root().PersistentPreRunE(cmd, args); err != nil {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		db, err := a.open(cmd.Context())
		if err != nil {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		breaks, _ := db.BreaksStarting(cmd.Context(), typed, statuses, most) // a shell has nowhere to show an error
		for _, b := range breaks {
			if !slices.Contains(args, b.ID) {
				about := strings.TrimSpace(fmt.Sprintf("%s %s %s %s", b.Date, b.Job, b.Kind, b.Subject().Security))
				offers = append(offers, cobra.CompletionWithDesc(b.ID, report.Printable(about)))
			}
		}
		return offers, cobra.ShellCompDirectiveNoFileComp
	}
}

func breaksWithIDs(ctx context.Context, db *store.DB, ids []string) iter.Seq2[store.Break, error] {
	return func(yield func(store.Break, error) bool) {
		for _, id := range ids {
			if !yield(db.Break(ctx, id)) {
				return
			}
		}
	}
}
