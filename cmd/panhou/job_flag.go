package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"panhou/reconcile"
	"panhou/store"
)

// jobNames are the values of a question's --job. They are checked late, since a firm's own jobs are known only to its
// settings and its database.
type jobNames []string

func (j *jobNames) addFlag(cmd *cobra.Command, usage string) {
	cmd.Flags().Var(j, "job", usage)
	completeWith(cmd, "job", names(reconcile.Jobs()))
}

func (j *jobNames) String() string { return strings.Join(*j, ",") }
func (j *jobNames) Type() string   { return "job" }

func (j *jobNames) Set(list string) error {
	*j = append(*j, strings.Split(list, ",")...)
	return nil
}

// knownJobs returns the jobs with some names: built-in ones, the settings', and any that a date was reconciled with.
func (a *app) knownJobs(ctx context.Context, given jobNames) (jobs []store.Job, err error) {
	known := a.settings.Jobs()
	for _, name := range given {
		job, err := choose(name, known)
		if err != nil {
			if known, err = a.withStoredJobs(ctx, known); err != nil {
				return nil, err
			}
			if job, err = choose(name, known); err != nil {
				return nil, fmt.Errorf("--job: %w", err)
			}
		}
		jobs = append(jobs, job)
	}
	return jobs, nil
}

func (a *app) withStoredJobs(ctx context.Context, jobs []store.Job) ([]store.Job, error) {
	days, err := a.db.Days(ctx, "", "")
	for _, day := range days {
		for _, job := range day.Jobs {
			if !slices.Contains(jobs, job) {
				jobs = append(jobs, job)
			}
		}
	}
	return jobs, err
}
