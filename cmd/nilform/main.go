// Nilform describes the invariants and the normal forms of a nilpotent matrix.
//
// Run "nilform help" for the commands, or read docs/command.md.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

func main() {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe becomes an error of the write
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, func() {
		// A read or a write may be blocked, and does not look at the context.
		stop()
		time.Sleep(time.Second)
		fmt.Fprintln(os.Stderr, "nilform: interrupted")
		os.Exit(exitFailure)
	})
	os.Exit(run(ctx, os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr, isTerminal(os.Stdout), isTerminal(os.Stderr)}))
}

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	if err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}
