package factoring

import (
	"slices"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/work"
)

// Classes sorts the generators of a preferred set by what decides whether a product is
// prime: their weight, or their charge. A pattern says how many factors a monomial has in
// each class. Classes belongs to one goroutine.
type Classes struct {
	// Least has the least degree of a generator in each class.
	Least []int

	set     *monomial.Set
	classOf []int
	search  monomial.Search
	exists  map[string]bool
}

// NoClass is the class of a generator that is a factor in no pattern.
const NoClass = -1

// NewClasses takes the class of each generator, which is below count.
func NewClasses(set *monomial.Set, classOf []int, count int, poller *work.Poller) *Classes {
	c := &Classes{
		Least: slices.Repeat([]int{monomial.Unbounded}, count),
		set:   set, classOf: classOf, exists: map[string]bool{},
		search: monomial.Search{Ideal: set.Ideal, Poller: poller},
	}
	if set.Cutoff != monomial.Whole {
		c.search.Degrees = set.Variables.Degrees()
	}
	for v, class := range classOf {
		grade := make(monomial.Grade, count)
		if class != NoClass {
			grade[class] = 1
			c.Least[class] = min(c.Least[class], set.Variables[v].Degree)
		}
		c.search.Grading = append(c.search.Grading, grade)
	}
	return c
}

// Fill returns up to limit preferred monomials that have the pattern. With a cutoff, they
// leave the given degree to spare below it.
func (c *Classes) Fill(pattern monomial.Grade, spare, limit int) (monomials []monomial.Monomial) {
	c.search.Room = c.set.Cutoff.Degree() - spare
	var variables []int
	for v, class := range c.classOf {
		if class != NoClass && pattern[class] > 0 {
			variables = append(variables, v)
		}
	}
	c.search.Each(nil, variables, pattern, func(m monomial.Monomial) bool {
		monomials = append(monomials, m)
		return len(monomials) < limit
	})
	return monomials
}

// Has reports whether Fill finds a monomial. It keeps its answers, so the degree to spare must
// be the same in every call.
func (c *Classes) Has(pattern monomial.Grade, spare int) bool {
	key := pattern.Key()
	if _, known := c.exists[key]; !known {
		c.exists[key] = c.Fill(pattern, spare, 1) != nil
	}
	return c.exists[key]
}
