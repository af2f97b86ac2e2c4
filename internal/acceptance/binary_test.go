// Package acceptance holds the tests that run the real binary on whole days.
package acceptance

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

const checkout = "../.."

// binary is where the program under test is built.
var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "panhou-acceptance-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "panhou")
	m.Run()
}

var build = sync.OnceValue(func() error {
	if output, err := exec.Command("go", "build", "-o", binary, checkout+"/cmd/panhou").CombinedOutput(); err != nil {
		return fmt.Errorf("building panhou: %w\n%s", err, output)
	}
	// A cached result of "go test" is dropped only when something that the test itself looked at has changed.
	return filepath.WalkDir(checkout, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		return nil
	})
})

// command returns a call of the binary, in an empty folder and with none of the user's settings.
func command(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	if err := build(); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), binary, args...)
	cmd.Dir, cmd.Env = t.TempDir(), append(os.Environ(), "PANHOU_CONFIG=", "PANHOU_DB=", "LC_ALL=C")
	return cmd
}

// runBinary runs a command to its end.
func runBinary(t *testing.T, args ...string) (stdout, stderr string, status int) {
	t.Helper()
	var out, log strings.Builder
	cmd := command(t, args...)
	cmd.Stdout, cmd.Stderr = &out, &log
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return out.String(), log.String(), cmd.ProcessState.ExitCode()
}
