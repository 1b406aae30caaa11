package boost

import (
	"context"
	"errors"

	"github.com/nilform/nilform/internal/work"
)

// vectorCounts returns how many prime vectors a block has for each strength in the whole
// module, so that those of a cut-off module can keep their numbers. Each strength is
// numbered by rising degree, so nothing else is needed. If the whole module is out of
// reach, it counts those of p.
func (p *primes) vectorCounts(ctx context.Context) ([]int, error) {
	byStrength := p.byStrength
	whole, ok, err := p.algebra.Whole(ctx)
	if err != nil {
		return nil, err
	}
	if ok && whole != p.algebra {
		// The default limit, so that names do not depend on the caller's.
		all, err := firstArguments(ctx, whole, vectorsPerGenerator*work.Defaults.Generators)
		if err == nil {
			byStrength = all
		} else if !errors.Is(err, work.ErrLimit) {
			return nil, err
		}
	}
	counts := make([]int, len(byStrength))
	for s, found := range byStrength {
		counts[s] = len(found)
	}
	return counts, nil
}
