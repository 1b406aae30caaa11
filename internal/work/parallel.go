package work

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// Waking another core costs as much as a small job, so many tasks first run alone
// for a moment. Few tasks are taken to be large ones.
const (
	fewTasks  = 16
	wakeAfter = 2 * time.Millisecond
)

// Parallel runs task(0) … task(n-1) on all cores. It starts no task after one
// has failed or ctx is done, and returns the error of the first failed task in
// that order, so the outcome does not depend on the number of cores.
func Parallel(ctx context.Context, n int, task func(i int) error) error {
	var (
		next     atomic.Int64
		mu       sync.Mutex
		failedAt = n
		failure  error
		wg       sync.WaitGroup
	)
	drain := func(between func()) {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			between()
			err := ctx.Err()
			if err == nil {
				err = task(i)
			}
			if err != nil {
				next.Store(int64(n))
				mu.Lock()
				if i < failedAt {
					failedAt, failure = i, err
				}
				mu.Unlock()
			}
		}
	}
	start, helpers := time.Now(), min(n, cores(ctx))-1
	drain(func() {
		for ; helpers > 0 && (n <= fewTasks || time.Since(start) > wakeAfter); helpers-- {
			wg.Add(1)
			go func() {
				defer wg.Done()
				drain(func() {})
			}()
		}
	})
	wg.Wait()
	return failure
}
