package work

import (
	"context"
	"runtime"
)

type serialKey struct{}

// Serial returns a context under which Parallel runs its tasks one by one, in order.
func Serial(ctx context.Context) context.Context { return context.WithValue(ctx, serialKey{}, true) }

func cores(ctx context.Context) int {
	if ctx.Value(serialKey{}) != nil {
		return 1
	}
	return runtime.GOMAXPROCS(0)
}
