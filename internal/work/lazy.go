package work

import (
	"context"
	"sync"
)

// A Lazy holds a value that is computed when first needed. A failure is not
// kept, so a later call with another context tries again. The zero Lazy is
// ready for use by any number of goroutines.
type Lazy[T any] struct {
	mu             sync.Mutex
	running, known bool
	finished       chan struct{} // made by the first to wait, and closed when the computation ends
	value          T
}

// Get returns the value, calling compute if no earlier call has succeeded.
func (l *Lazy[T]) Get(ctx context.Context, compute func() (T, error)) (value T, err error) {
	l.mu.Lock()
	for l.running {
		if l.finished == nil {
			l.finished = make(chan struct{})
		}
		finished := l.finished
		l.mu.Unlock()
		select {
		case <-finished:
		case <-ctx.Done():
			return value, ctx.Err()
		}
		l.mu.Lock()
	}
	if l.known {
		defer l.mu.Unlock()
		return l.value, nil
	}
	l.running = true
	l.mu.Unlock()

	succeeded := false
	defer func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		if l.finished != nil {
			close(l.finished)
		}
		l.value, l.known, l.running, l.finished = value, succeeded, false, nil
	}()
	value, err = compute()
	succeeded = err == nil
	return value, err
}

// Known returns the value, if a call of Get has succeeded.
func (l *Lazy[T]) Known() (T, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.value, l.known
}
