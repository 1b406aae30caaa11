package main

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/nilform/nilform/boxproduct"
)

const (
	progressDelay    = time.Second
	progressInterval = 200 * time.Millisecond
)

// A statusLine is one line of a terminal that is drawn over again and again.
type statusLine struct {
	terminal io.Writer
	mu       sync.Mutex
	latest   boxproduct.Progress
	width    int       // of what is drawn now
	lastUse  time.Time // when something else was written
	midLine  bool      // and it did not end its line
	reading  bool
}

// showProgress draws the progress of ctx once the delay has passed. Writes to the
// returned streams clear the line first, and so does finish.
func showProgress(ctx context.Context, s streams, delay time.Duration) (_ context.Context, _ streams, finish func()) {
	line := &statusLine{terminal: s.err, latest: boxproduct.Progress{Stage: "working"}}
	ctx = boxproduct.WithProgress(ctx, func(p boxproduct.Progress) {
		line.mu.Lock()
		defer line.mu.Unlock()
		line.latest = p
	})
	start, done, stopped := time.Now(), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		for wait := delay; ; wait = progressInterval {
			select {
			case <-done:
				return
			case <-time.After(wait):
				line.draw(time.Since(start))
			}
		}
	}()
	s.in, s.err = waiting{line, s.in}, clearing{line, s.err}
	if s.outOnTerminal {
		s.out = clearing{line, s.out}
	}
	return ctx, s, func() {
		close(done)
		<-stopped
		line.erase()
	}
}

func (l *statusLine) draw(elapsed time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.reading || l.midLine || time.Since(l.lastUse) < progressDelay {
		return // the user is typing, or the result itself shows that work goes on
	}
	text := "nilform: " + l.latest.Stage
	if l.latest.Total > 0 {
		text += fmt.Sprintf(", %d of %d", l.latest.Done, l.latest.Total)
	} else if l.latest.Done > 0 {
		text += fmt.Sprintf(", %d", l.latest.Done)
	}
	text += fmt.Sprintf(" (%d s)", int(elapsed.Seconds()))
	l.width = max(l.width, len(text))
	fmt.Fprintf(l.terminal, "\r%-*s", l.width, text)
}

func (l *statusLine) erase() {
	if l.width > 0 {
		fmt.Fprint(l.terminal, "\r", strings.Repeat(" ", l.width), "\r")
	}
	l.width = 0
}

type clearing struct {
	line *statusLine
	to   io.Writer
}

func (c clearing) Write(data []byte) (int, error) {
	c.line.mu.Lock()
	defer c.line.mu.Unlock()
	c.line.erase()
	c.line.lastUse, c.line.midLine = time.Now(), len(data) > 0 && data[len(data)-1] != '\n'
	return c.to.Write(data)
}

// waiting keeps the line off the terminal while input is awaited.
type waiting struct {
	line *statusLine
	from io.Reader
}

func (w waiting) Read(data []byte) (int, error) {
	mark := func(reading bool) {
		w.line.mu.Lock()
		defer w.line.mu.Unlock()
		w.line.reading, w.line.lastUse = reading, time.Now()
	}
	mark(true)
	defer mark(false)
	return w.from.Read(data)
}
