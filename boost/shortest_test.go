package boost_test

import (
	"errors"
	"testing"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
)

func TestShortestDoesWithoutMovesBeyondALimit(t *testing.T) {
	ctx := t.Context()
	m := check.Must(boost.Compute(check.Must(boxproduct.Invariants(3, 4)), nil))
	tight := boxproduct.WithLimits(ctx, boxproduct.Limits{SliceDimension: 1})
	if _, err := m.Sanders(tight); !errors.Is(err, boxproduct.ErrLimit) {
		t.Fatalf("the moves give %v", err)
	}
	count := func(m *boost.Module) int64 { return check.Must(m.Decomposition(ctx)).Count().Int64() }
	short := check.Must(m.Shortest(tight, 200))
	if limit, ok := short.SearchLimit(); !ok || limit != (boxproduct.LimitError{Limit: "SliceDimension", Max: 1}) {
		t.Errorf("the limit is %v, %v", limit, ok)
	}
	again := check.Must(boost.Compute(short.Algebra(), short.Order()))
	if err := short.Verify(ctx, 4); err != nil || count(short) >= count(m) || !again.Equal(short) {
		t.Errorf("%d terms from %d: %v", count(short), count(m), err)
	}
	for _, unlimited := range []*boost.Module{m, check.Must(short.Shortest(ctx, 20))} {
		if limit, ok := unlimited.SearchLimit(); ok {
			t.Errorf("got the limit %v", limit)
		}
	}
}

// Whichever stage a limit stops, a module that is within it has a result.
func TestShortestIsRefusedOnlyWithItsStart(t *testing.T) {
	fresh := func() *boost.Module { return check.Must(boost.Compute(check.Must(boxproduct.Invariants(2, 4)), nil)) }
	for limit := 8; limit < 1000; limit += limit / 4 {
		for _, limits := range []boxproduct.Limits{{Subproblems: limit}, {Forbidden: limit}, {PolynomialSize: limit}} {
			tight := boxproduct.WithLimits(t.Context(), limits)
			_, startErr := fresh().Decomposition(tight)
			if _, err := fresh().Shortest(tight, 20); (err == nil) != (startErr == nil) {
				t.Errorf("%+v: the start gives %v, and the search %v", limits, startErr, err)
			}
		}
	}
}
