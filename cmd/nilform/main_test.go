package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
)

// TestMain lets a test run this binary as the command itself.
func TestMain(m *testing.M) {
	if os.Getenv("NILFORM_AS_COMMAND") != "" {
		main()
	}
	m.Run()
}

// interrupt starts an endless listing after the shell commands, interrupts it,
// reads on, and then closes its pipe.
func interrupt(t *testing.T, before string) *os.ProcessState {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no signals to send")
	}
	line := before + `exec "$0" invariants --max-terms 2000000000000` + strings.Repeat(" 2", 25)
	cmd := exec.Command("sh", "-c", line, check.Must(os.Executable()))
	cmd.Env = append(os.Environ(), "NILFORM_AS_COMMAND=1")
	out := check.Must(cmd.StdoutPipe())
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	check.Must(out.Read(make([]byte, 1)))
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	io.CopyN(io.Discard, out, 1<<19)
	out.Close()
	cmd.Wait()
	return cmd.ProcessState
}

func TestAnInterruptEndsTheProcessByItsSignal(t *testing.T) {
	// A child inherits an ignored signal, as this test has in a background job, but no caught one.
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, os.Interrupt)
	defer signal.Stop(caught)
	if state := interrupt(t, ""); state.String() != "signal: interrupt" {
		t.Errorf("the command ends with %v", state)
	}
}

func TestAnIgnoredInterruptStaysIgnored(t *testing.T) {
	if state := interrupt(t, `trap "" INT; `); !state.Success() {
		t.Errorf("the command ends with %v", state)
	}
}

func TestClosedPipesOfEachSystem(t *testing.T) {
	for _, c := range []struct {
		cause  error
		system string
		want   bool
	}{
		{syscall.EPIPE, "linux", true}, {syscall.Errno(109), "windows", true}, {syscall.Errno(232), "windows", true},
		{syscall.Errno(109), "linux", false}, {syscall.ENOSPC, "windows", false}, {errors.New("broken pipe"), "linux", false},
	} {
		if isClosedPipe(&os.PathError{Op: "write", Err: c.cause}, c.system) != c.want {
			t.Errorf("%v on %s: want %v", c.cause, c.system, c.want)
		}
	}
}

func TestNoArgumentsShowTheHelp(t *testing.T) {
	if got := output(t, ""); got != output(t, "help") || !strings.Contains(got, "Usage:") {
		t.Error(got)
	}
}

func TestVersionNamesTheBuild(t *testing.T) {
	if got := output(t, "--version"); !strings.HasPrefix(got, "nilform ") || !strings.Contains(got, runtime.Version()) {
		t.Error(got)
	}
	build := &debug.BuildInfo{GoVersion: "go1.24.1", Main: debug.Module{Version: "v1.2.3"}, Settings: []debug.BuildSetting{
		{Key: "vcs.revision", Value: "abc123"}, {Key: "vcs.time", Value: "2025-03-04T05:06:07Z"}, {Key: "vcs.modified", Value: "true"},
		{Key: "GOOS", Value: "linux"}, {Key: "GOARCH", Value: "arm64"},
	}}
	const want = "nilform v1.2.3\ncommit abc123 of 2025-03-04, with uncommitted changes\nbuilt with go1.24.1 for linux/arm64\n"
	if got := versionText(build); got != want {
		t.Error(got)
	}
}
