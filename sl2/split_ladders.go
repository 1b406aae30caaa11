package sl2

import (
	"context"

	"github.com/nilform/nilform/internal/kernel/multiword"
	"github.com/nilform/nilform/internal/work"
)

// linkOutward links the slice to the one above it, and then to all that lie
// further from weight 0. Those are the ones that its splitting passes through.
func (s *fieldSlice) linkOutward(ctx context.Context) error {
	if err := s.linkAbove(ctx); err != nil {
		return err
	}
	for len(s.basis) > 0 {
		outer := s.grade
		if s.weight < 0 {
			outer.weight -= 2
		} else {
			outer.weight += 2
		}
		var err error
		if s, err = s.space.slice(ctx, outer); err != nil {
			return err
		}
		if err = s.linkAbove(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (s *fieldSlice) linkAbove(ctx context.Context) error {
	if s.above != nil {
		return nil
	}
	above, err := s.space.slice(ctx, grade{s.degrees, s.block, s.weight + 2})
	if err != nil {
		return err
	}
	s.above, above.below = above, s
	s.space.linked = append(s.space.linked, s)
	return nil
}

// findOperators finds those between all slices that are linked.
func (s *fieldSpace) findOperators(ctx context.Context) error {
	return work.Parallel(ctx, len(s.linked), func(i int) error {
		s.linked[i].findOperators()
		return nil
	})
}

// findOperators finds those between the slice and the one above it.
func (s *fieldSlice) findOperators() {
	count := 0
	for _, m := range s.basis {
		count++
		for i, e := range m.exponents {
			if e > 0 && !s.space.coordinates[i].first {
				count++
			}
		}
	}
	above := s.above
	s.raise = make([]multiword.Entry, 0, count)
	s.raiseStar = make([]multiword.Entry, 0, count)
	above.lower = make([]multiword.Entry, 0, count)
	// All three operators join the same pairs of monomial fields.
	link := func(from int, image monomialField, raise, pressure, lower int64) {
		to := above.position(image)
		s.raise = append(s.raise, multiword.Entry{From: from, To: to, Factor: raise * pressure})
		s.raiseStar = append(s.raiseStar, multiword.Entry{From: from, To: to, Factor: raise})
		above.lower = append(above.lower, multiword.Entry{From: to, To: from, Factor: lower})
	}
	moved := make([]int, len(s.space.coordinates))
	for from, m := range s.basis {
		copy(moved, m.exponents)
		for i, c := range s.space.coordinates {
			if c.last || m.exponents[i+1] == 0 {
				continue
			}
			moved[i]++
			moved[i+1]--
			link(from, monomialField{moved, m.row}, int64(m.exponents[i+1]), c.pressure, int64(moved[i]))
			moved[i]--
			moved[i+1]++
		}
		if c := s.space.coordinates[m.row]; !c.last {
			link(from, monomialField{m.exponents, m.row + 1}, -1, c.pressure, -1)
		}
	}
}
