// Command panhou (盘后) loads an exchange's end-of-day files and reconciles them against captured execution reports.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"panhou/internal/lang"
	"panhou/internal/report"
)

// An exitStatus is an error that only sets the exit status: the command has already said why.
// 2 is not used, because Go exits with it on a crash.
type exitStatus int

const (
	exitFailed      exitStatus = 1
	exitBreaks      exitStatus = 3
	exitIncomplete  exitStatus = 4
	exitInterrupted exitStatus = 130
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() { os.Exit(execute(os.Args[1:])) }

// execute runs one command line. It is the one place where an error becomes an exit status.
func execute(args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)                            // a second signal ends the program at once
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // a closed stdout is then an error like any other

	a := &app{stdout: &checkedWriter{to: os.Stdout}, stderr: os.Stderr}
	a.lang = a.languageOf(args)
	stopProfile, err := startProfile()
	if err != nil {
		a.complain(err)
		return int(exitFailed)
	}
	root := newRootCommand(a)
	if root.SetArgs(args); a.lang == lang.Chinese {
		translateHelp(root)
	}
	err = root.ExecuteContext(ctx)
	if failure := errors.Join(a.stdout.err, a.close(), stopProfile()); failure != nil && statusOf(err) != exitFailed {
		err = failure
	}
	switch status := statusOf(err); {
	case status != exitFailed:
		return int(status)
	case ctx.Err() != nil:
		a.complain(errors.New("interrupted"))
		return int(exitInterrupted)
	case !errors.Is(err, exitFailed):
		a.complain(withRemedy(err))
	}
	return int(exitFailed)
}

func statusOf(err error) exitStatus {
	if status, explained := errors.AsType[exitStatus](err); explained || err == nil {
		return status
	}
	return exitFailed
}

func (a *app) complain(err error) {
	for line := range strings.Lines(err.Error()) {
		fmt.Fprintln(a.stderr, "panhou:", report.Printable(a.lang.Error(strings.TrimSuffix(line, "\n"))))
	}
}
