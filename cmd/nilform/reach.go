package main

// The Stanley terms of an expression and the closed form of a series depend on the whole
// algebra. So the commands that give them try that first where it is in reach, and are
// otherwise cut off at the degree that they need.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nilform/nilform/boxproduct"
)

// Above these numbers of generators the default limits refuse the decomposition of the
// invariants and of the equivariants, but only after some seconds. Blocks 7 5 2 have 2,786 and
// are within the limits, and blocks 6 6 have 3,892 and are refused. The equivariants of
// 6 3 2 2 have 1,058 and are refused already.
const (
	reachOfAlgebras = 3_800
	reachOfModules  = 1_200
)

// largestQuickBlock is the largest whose whole algebra takes a fraction of a second.
const largestQuickBlock = 7

// isOutOfReach reports whether work was refused for its size.
func isOutOfReach(err error) bool {
	return errors.Is(err, boxproduct.ErrLimit) || errors.Is(err, boxproduct.ErrUnsupportedBlock)
}

// tryWhole does a task on the whole invariants, unless they have a block above largestBlock
// or more than mostGenerators. It reports false if the task must be cut off instead. A
// caller who has set a limit is held to the limits alone.
func (c *call) tryWhole(ctx context.Context, largestBlock, mostGenerators int, task func() error) (done bool, err error) {
	if c.maxDegree != unset {
		return false, nil
	}
	t, err := c.triad(ctx)
	if err != nil {
		return true, err
	}
	bounded := ctx
	if c.limits == (boxproduct.Limits{}) {
		sizes := t.Sizes()
		if slices.Max(sizes) > largestBlock {
			return false, nil
		}
		if !haveFewWeights(sizes) {
			// A block of size 1 adds a generator, and no work.
			bounded = boxproduct.TightenLimits(ctx, boxproduct.Limits{Generators: mostGenerators + len(sizes)})
		}
	}
	if c.known, err = boxproduct.InvariantsOf(bounded, t); err == nil {
		err = task()
	}
	if isOutOfReach(err) {
		c.known = nil
		return false, nil
	}
	return true, err
}

// haveFewWeights reports whether the blocks are all at most 3, or all odd and at most 5. Their
// generators then have few weights, and their decompositions stay cheap far longer.
func haveFewWeights(sizes []int) bool {
	return slices.Max(sizes) <= 3 || slices.Max(sizes) <= 5 && !slices.Contains(sizes, 2) && !slices.Contains(sizes, 4)
}

// cutOffAt makes the call use the invariants up to a degree, unless --max-degree has set one.
func (c *call) cutOffAt(degree int) {
	if c.maxDegree == unset {
		c.maxDegree = max(1, degree)
	}
}

// wayOut returns what to add to the message of an error, if a cutoff would help or is its cause.
func (c *call) wayOut(err error) string {
	switch {
	case c == nil || c.command == nil:
		return ""
	case c.maxDegree != unset && errors.Is(err, boxproduct.ErrOrder):
		return fmt.Sprintf("; the result is cut off at degree %d, and has no names above it", c.maxDegree)
	case c.maxDegree != unset || !isOutOfReach(err):
		return ""
	}
	switch c.command.name {
	case "invariants", "equivariants", "generators":
		return "; or ask for the low degrees alone with --max-degree D"
	case "steps":
		return "; steps needs the whole algebra, but 'nilform invariants' gives its low degrees with --max-degree D"
	}
	return ""
}
