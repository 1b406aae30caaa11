package work

import (
	"context"
	"sync"
)

// Progress mirrors boxproduct.Progress, which documents the fields.
type Progress struct {
	Stage       string
	Done, Total int
}

type progressKey struct{}

// WithProgress returns a context whose computations call report, never from
// two goroutines at once. A nil report silences them.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	var mu sync.Mutex
	return context.WithValue(ctx, progressKey{}, func(p Progress) {
		if report != nil {
			mu.Lock()
			defer mu.Unlock()
			report(p)
		}
	})
}

// Report tells the callback in ctx, if any, how far a stage has come. A total
// of 0 means that it is not known.
func Report(ctx context.Context, stage string, done, total int) {
	if report, ok := ctx.Value(progressKey{}).(func(Progress)); ok {
		report(Progress{stage, done, total})
	}
}

// A Poller looks at a context now and then from inside a hot loop. It belongs
// to one goroutine.
type Poller struct {
	ctx   context.Context
	calls uint
	err   error
}

// NewPoller returns a Poller for ctx.
func NewPoller(ctx context.Context) *Poller { return &Poller{ctx: ctx} }

// Stopped reports whether the context was done when last looked at.
func (p *Poller) Stopped() bool {
	if p.calls%256 == 0 && p.err == nil {
		p.err = p.ctx.Err()
	}
	p.calls++
	return p.err != nil
}

// Err returns the error that made Stopped true, or nil.
func (p *Poller) Err() error { return p.err }
