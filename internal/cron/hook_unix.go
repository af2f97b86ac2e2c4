//go:build unix

package cron

import (
	"os/exec"
	"syscall"
)

// endWithChildren gives the command a process group of its own, so that ending a script also ends what it started.
func endWithChildren(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}
