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
	ctx, cancel := context.WithCancel(context.Background())
	// Catching Ctrl-C takes threads that cost more than a small job does, and until
	// then it ends the process by itself.
	time.AfterFunc(50*time.Millisecond, func() { cancelOnInterrupt(cancel) })
	os.Exit(run(ctx, os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr, isTerminal(os.Stdout), isTerminal(os.Stderr)}))
}

func cancelOnInterrupt(cancel func()) {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	<-interrupts
	signal.Stop(interrupts)
	cancel()
	// A blocked read or write does not look at the context.
	time.Sleep(400 * time.Millisecond)
	fmt.Fprintln(os.Stderr, "nilform: interrupted")
	os.Exit(exitFailure)
}

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	if err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}
