package system

import (
	"cmp"
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

// Run runs a command from exec.CommandContext. If its context ends first, so do it and whatever it has started.
func Run(cmd *exec.Cmd) error {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return err
	}
	defer windows.CloseHandle(job)
	// In a group of its own it is spared Ctrl-C, which reaches it through the context.
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
	cmd.Cancel = func() error { return cmp.Or(cmd.Process.Kill(), windows.TerminateJobObject(job, 1)) }
	if err := cmd.Start(); err != nil {
		return err
	}
	// Where it cannot join the job, as when it has already ended, only the command itself can be ended.
	_ = cmd.Process.WithHandle(func(process uintptr) { _ = windows.AssignProcessToJobObject(job, windows.Handle(process)) })
	return cmd.Wait()
}

// displayLanguage returns the language in which Windows speaks to this user.
func displayLanguage() string {
	languages, err := windows.GetUserPreferredUILanguages(windows.MUI_LANGUAGE_NAME)
	if err != nil || len(languages) == 0 {
		return ""
	}
	return languages[0]
}
