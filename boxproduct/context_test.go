package boxproduct_test

import (
	"context"
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// longWork is each kind of long computation, on an algebra that has done none yet.
var longWork = map[string]func(context.Context, *boxproduct.Algebra) error{
	"product": func(ctx context.Context, _ *boxproduct.Algebra) error {
		return errorOf(boxproduct.InvariantsContext(ctx, 3, 4, 2))
	},
	"expand": func(ctx context.Context, a *boxproduct.Algebra) error {
		return a.Write(ctx, io.Discard, boxproduct.Output{Expand: true})
	},
	"verify":    func(ctx context.Context, a *boxproduct.Algebra) error { return a.Verify(ctx, 6) },
	"relations": func(ctx context.Context, a *boxproduct.Algebra) error { return errorOf(a.Relations(ctx)) },
	"minimal":   func(ctx context.Context, a *boxproduct.Algebra) error { return errorOf(a.MinimalBasis(ctx)) },
	"shortest":  func(ctx context.Context, a *boxproduct.Algebra) error { return errorOf(a.Shortest(ctx, 100)) },
	"derive":    func(ctx context.Context, a *boxproduct.Algebra) error { return errorOf(a.Derive(ctx)) },
	"express": func(ctx context.Context, a *boxproduct.Algebra) error {
		return errorOf(a.Express(ctx, poly.MustParse("(x1 + x4 + 1)^4")))
	},
}

func TestCancellationInTheMiddleOfWork(t *testing.T) {
	for name, work := range longWork {
		a := invariants(3, 4)
		cancelled, cancel := context.WithCancel(ctx)
		if err := work(boxproduct.WithProgress(cancelled, func(boxproduct.Progress) { cancel() }), a); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v, want context.Canceled", name, err)
		}
		cancel()
		if err := work(ctx, a); err != nil {
			t.Errorf("%s after a cancellation: %v", name, err)
		}
	}
}

func TestEachLimitNamesItself(t *testing.T) {
	for _, c := range []struct {
		name, work string
		limits     boxproduct.Limits
	}{
		{"Generators", "product", boxproduct.Limits{Generators: 20}},
		{"Forbidden", "product", boxproduct.Limits{Forbidden: 100}},
		{"Terms", "expand", boxproduct.Limits{Terms: 24}},
		{"PolynomialSize", "expand", boxproduct.Limits{PolynomialSize: 10}},
		{"Subproblems", "derive", boxproduct.Limits{Subproblems: 20}},
		{"SliceDimension", "relations", boxproduct.Limits{SliceDimension: 2}},
	} {
		err := longWork[c.work](boxproduct.WithLimits(ctx, c.limits), invariants(3, 4))
		var limit *boxproduct.LimitError
		if !errors.Is(err, boxproduct.ErrLimit) || !errors.As(err, &limit) || limit.Limit != c.name || !strings.Contains(err.Error(), "Limits."+c.name) {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
	for _, sizes := range [][]int{slices.Repeat([]int{5}, 8), slices.Repeat([]int{2}, 5000), slices.Repeat([]int{7}, 100000)} {
		if _, err := boxproduct.Invariants(sizes...); !errors.Is(err, boxproduct.ErrLimit) {
			t.Errorf("%d blocks of size %d: got %v", len(sizes), sizes[0], err)
		}
	}
	dense := check.Must(sl2.FromMatrix(ctx, check.Must(sl2.ParseMatrix("1 1 0; -1 -1 1/2; 0 0 0"))))
	if _, err := boxproduct.InvariantsOf(boxproduct.WithLimits(ctx, boxproduct.Limits{PolynomialSize: 2}), dense); !errors.Is(err, boxproduct.ErrLimit) {
		t.Errorf("long definitions in own coordinates: got %v", err)
	}
	if _, err := boxproduct.InvariantsContext(boxproduct.WithLimits(ctx, boxproduct.Limits{Generators: 16, Forbidden: 57}), 3, 4); err != nil {
		t.Errorf("work just within the limits: %v", err)
	}
}

func TestSharedBetweenGoroutines(t *testing.T) {
	a := invariants(3, 4)
	calls := 0 // the callback is never entered twice at once
	shared := boxproduct.WithProgress(ctx, func(boxproduct.Progress) { calls++ })
	var wg sync.WaitGroup
	for range 2 {
		for name, work := range longWork {
			wg.Add(1)
			go func() {
				defer wg.Done()
				if err := errors.Join(work(shared, a), errorOf(boxproduct.Compute(a, invariants(2), nil)), errorOf(boxproduct.Invariants(6))); err != nil {
					t.Errorf("%s: %v", name, err)
				}
			}()
		}
	}
	if wg.Wait(); calls == 0 {
		t.Error("no progress was reported")
	}
}

func TestSharedResultsDoNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var outputs [2]strings.Builder
	for i, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		a := check.Must(invariants(2, 3, 4).Shortest(ctx, 200))
		err := errors.Join(a.Write(ctx, &outputs[i], boxproduct.Output{Expand: true, Relations: true}),
			check.Must(invariants(2, 4, 4).MinimalBasis(ctx)).Write(ctx, &outputs[i], boxproduct.Output{}))
		if err != nil {
			t.Fatal(err)
		}
	}
	if outputs[0].String() != outputs[1].String() {
		t.Error("one core and five give different output")
	}
}
