//go:build unix

package system

import (
	"os/exec"
	"syscall"
)

// Run runs a command from exec.CommandContext. If its context ends first, so do it and whatever it has started.
func Run(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return cmd.Run()
}

// displayLanguage is blank, since the environment says all.
func displayLanguage() string { return "" }
