package monomial

import (
	"encoding/binary"
	"slices"

	"github.com/nilform/nilform/internal/kernel/bitset"
	"github.com/nilform/nilform/internal/work"
)

// A Grade is a vector of degrees, none negative.
type Grade []int

// A Grading gives each variable a Grade. Only vectors may have the zero Grade.
type Grading []Grade

// Of returns the grade of m, which is nil if there are no variables.
func (g Grading) Of(m Monomial) Grade {
	if len(g) == 0 {
		return nil
	}
	grade := make(Grade, len(g[0]))
	for _, p := range m {
		for c, d := range g[p.Var] {
			grade[c] += p.Exp * d
		}
	}
	return grade
}

// Minus returns g - h, and whether that has no negative entry.
func (g Grade) Minus(h Grade) (Grade, bool) {
	rest := slices.Clone(g)
	for c := range rest {
		if h != nil {
			rest[c] -= h[c]
		}
		if rest[c] < 0 {
			return nil, false
		}
	}
	return rest, true
}

// fits returns how often h can be taken from g.
func (g Grade) fits(h Grade) int {
	times := Unbounded
	for c, d := range h {
		if d > g[c] {
			return 0
		} else if d > 0 {
			times = min(times, g[c]/d)
		}
	}
	return times
}

// A Search lists the monomials of one grade. It belongs to one goroutine.
type Search struct {
	Ideal   *Ideal // nil admits every monomial
	Grading Grading
	Poller  *work.Poller
	// If there are Degrees, one for each variable, they bound the search too: the factors
	// after the prefix have at most the degree Room.
	Degrees []int
	Room    int

	exponents []int
	chosen    Monomial
}

// Each yields prefix·m for each standard monomial m in the variables for which
// that has the target grade, and reports whether it came to the end. The
// exponent of the last variable that can fill a coordinate is found by
// division, so variables that may have high powers should come last.
func (s *Search) Each(prefix Monomial, variables []int, target Grade, yield func(Monomial) bool) bool {
	rest, ok := target.Minus(s.Grading.Of(prefix))
	if !ok {
		return true
	}
	var allowed bitset.Set
	if s.Ideal != nil {
		allowed, s.exponents = s.Ideal.alive, make([]int, s.Ideal.n)
	}
	s.chosen = append(s.chosen[:0], prefix...)
	return s.extend(variables, allowed, rest, yield)
}

func (s *Search) extend(variables []int, allowed bitset.Set, rest Grade, yield func(Monomial) bool) bool {
	if s.Poller.Stopped() {
		return false
	}
	if slices.Max(rest) == 0 {
		return yield(Collect(s.chosen...))
	}
	space := make([]int, 2*len(rest)+len(variables))
	next, lastToFill, candidates := Grade(space[:len(rest)]), space[len(rest):2*len(rest)], space[2*len(rest):][:0]
	for _, v := range variables {
		isAllowed := s.Ideal == nil || allowed.Has(v)
		hasRoom := s.Degrees == nil || s.Degrees[v] <= s.Room
		if isAllowed && hasRoom && rest.fits(s.Grading[v]) > 0 {
			candidates = append(candidates, v)
			for c, d := range s.Grading[v] {
				if d > 0 {
					lastToFill[c] = len(candidates)
				}
			}
		}
	}
	narrowed := make(bitset.Set, len(allowed))
	for i, v := range candidates {
		grade := s.Grading[v]
		low, high := 1, rest.fits(grade)
		for c, last := range lastToFill {
			if rest[c] > 0 && last <= i {
				return true
			} else if last == i+1 {
				low = max(low, rest[c]/grade[c])
			}
		}
		if s.Ideal != nil {
			high = min(high, s.Ideal.HighestPower(s.exponents, v))
		}
		degree := 0
		if s.Degrees != nil {
			degree = s.Degrees[v]
			high = min(high, s.Room/degree)
		}
		for e := high; e >= low; e-- {
			for c := range rest {
				next[c] = rest[c] - e*grade[c]
			}
			if s.Ideal != nil {
				s.exponents[v] = e
				copy(narrowed, allowed)
				s.Ideal.Narrow(narrowed, s.exponents, v)
			}
			s.chosen = append(s.chosen, Power{v, e})
			s.Room -= e * degree
			more := s.extend(candidates[i+1:], narrowed, next, yield)
			s.Room += e * degree
			if !more {
				return false
			}
			s.chosen = s.chosen[:len(s.chosen)-1]
		}
		if s.Ideal != nil {
			s.exponents[v] = 0
		}
	}
	return true
}

// Key returns a string that is the same for equal grades only.
func (g Grade) Key() string {
	var key []byte
	for _, d := range g {
		key = binary.AppendVarint(key, int64(d))
	}
	return string(key)
}
