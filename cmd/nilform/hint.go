package main

import (
	"fmt"
	"io"

	"github.com/nilform/nilform/normalize"
)

// fewPages is their length in bytes.
const fewPages = 12_000

type countingWriter struct {
	io.Writer
	bytes int
}

func (w *countingWriter) Write(p []byte) (int, error) {
	w.bytes += len(p)
	return w.Writer.Write(p)
}

// writeWithHint mentions --abbreviate after a long result that has free parameters.
func (c *call) writeWithHint(result *normalize.Result, write func(io.Writer) error) error {
	out := &countingWriter{Writer: c.out}
	if err := write(out); err != nil {
		return err
	}
	if out.bytes > fewPages && len(result.Parameters()) > 0 && !c.system.options.Abbreviate {
		fmt.Fprintf(c.err, "note: the result has %d kB; --abbreviate would name its long subexpressions\n", out.bytes/1000)
	}
	return nil
}
