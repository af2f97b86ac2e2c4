// Package cron holds what an unattended run needs: a command to call at its end, metrics, and progress that suits a log.
package cron

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"time"

	"panhou/internal/system"
)

const (
	// hookLimit keeps a mail server that does not answer from holding up the night's job.
	hookLimit = 2 * time.Minute
	// hookGrace is how long something that the command left running may keep its pipes open.
	hookGrace = time.Second
)

// Hook runs a program and its arguments, with no shell, with the summary on its stdin. All that it prints goes to
// stderr, so that the run's own result stays whole. After two minutes it is ended, with whatever it started.
// An empty command does nothing.
func Hook(ctx context.Context, command []string, summaryJSON []byte, stderr io.Writer) error {
	return runHook(ctx, command, summaryJSON, stderr, hookLimit)
}

func runHook(ctx context.Context, command []string, summaryJSON []byte, stderr io.Writer, limit time.Duration) error {
	if len(command) == 0 {
		return nil
	}
	ctx, cancel := context.WithTimeoutCause(ctx, limit, fmt.Errorf("it was ended after %s", limit))
	defer cancel()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(summaryJSON), stderr, stderr
	cmd.WaitDelay = hookGrace
	err := system.Run(cmd)
	switch {
	case err == nil, errors.Is(err, exec.ErrWaitDelay):
		return nil
	case ctx.Err() != nil:
		err = context.Cause(ctx)
	}
	// The arguments stay out of the error: one is often a chat service's secret address.
	return fmt.Errorf("the end-of-run command %s: %w", command[0], err)
}
