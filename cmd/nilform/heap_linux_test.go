//go:build !race

package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
)

// The race detector needs more than these limits for itself.
func TestASmallJobRunsInLittleMemory(t *testing.T) {
	for _, limit := range []string{"ulimit -d 150000", "ulimit -d 90000", "ulimit -v 1400000", "export GOMEMLIMIT=10MiB"} {
		run := func(call string) (string, error) {
			cmd := exec.Command("sh", "-c", limit+`; exec "$0" `+call, check.Must(os.Executable()))
			cmd.Env = append(os.Environ(), "NILFORM_AS_COMMAND=1")
			out, err := cmd.CombinedOutput()
			return string(out), err
		}
		if _, err := run("--version"); err != nil && limit != "ulimit -d 150000" {
			t.Logf("Go does not start here under %s", limit)
			continue
		}
		if out, err := run(`normalize "x'' = x^2 + x*x'" --degree 6`); err != nil || !strings.Contains(out, "u2' = u1^2 + u1*u2\n") {
			t.Errorf("under %s: %v: %.300s", limit, err, out)
		}
	}
}
