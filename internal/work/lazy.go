package work

import (
	"context"
	"sync"
)

// A Lazy holds a value that is computed when first needed. A failure is not
// kept, so a later call with another context tries again. The zero Lazy is
// ready for use by any number of goroutines.
type Lazy[T any] struct {
	mu      sync.Mutex
	running chan struct{} // closed when the computation under way ends
	known   bool
	value   T
}

// Get returns the value, calling compute if no earlier call has succeeded.
func (l *Lazy[T]) Get(ctx context.Context, compute func() (T, error)) (value T, err error) {
	l.mu.Lock()
	for l.running != nil {
		running := l.running
		l.mu.Unlock()
		select {
		case <-running:
		case <-ctx.Done():
			return value, ctx.Err()
		}
		l.mu.Lock()
	}
	if l.known {
		defer l.mu.Unlock()
		return l.value, nil
	}
	l.running = make(chan struct{})
	l.mu.Unlock()

	succeeded := false
	defer func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		l.value, l.known = value, succeeded
		close(l.running)
		l.running = nil
	}()
	value, err = compute()
	succeeded = err == nil
	return value, err
}
