package monomial

// A variable w can no longer multiply a monomial m when some generator g has g/w dividing m.
// Ideal.Narrow looks through all generators with the newest factor of m, and those can be
// thousands. But m has few divisors, so it is quicker to look each up among the g/w.

import (
	"math/bits"

	"github.com/nilform/nilform/internal/kernel/bitset"
	"github.com/nilform/nilform/internal/kernel/store"
)

// Completions serves [Ideal.Narrow] in a large ideal, which must not change meanwhile. It is
// safe for concurrent use.
type Completions struct {
	ideal  *Ideal
	shift  int          // leaves the bucket of a hash
	starts []int        // of each bucket in list; nil if the ideal is small
	list   []completion // by the hash of g/w
}

// A completion is a higher generator g with one of its variables w.
type completion struct{ generator, variable int32 }

// lookupCost is how many occurrences Ideal.Narrow passes in the time of one look-up.
const lookupCost = 32

// NewCompletions returns those of an ideal.
func NewCompletions(ideal *Ideal) *Completions {
	c := &Completions{ideal: ideal}
	total, longest := 0, 0
	for _, list := range ideal.higherOf {
		total += len(list)
		longest = max(longest, len(list))
	}
	if longest < 8*lookupCost {
		return c
	}
	c.shift = bits.LeadingZeros64(uint64(total))
	c.starts, c.list = make([]int, 1<<(64-c.shift)+1), make([]completion, total)
	c.each(func(bucket uint64, _ completion) { c.starts[bucket]++ })
	for i := 1; i < len(c.starts); i++ {
		c.starts[i] += c.starts[i-1]
	}
	c.each(func(bucket uint64, x completion) {
		c.starts[bucket]--
		c.list[c.starts[bucket]] = x
	})
	return c
}

// hashOfVariable gives a monomial a hash: the sum of those of its factors.
func hashOfVariable(v int) uint64 { return store.Mix(store.Mix(1, uint64(v)), 0) }

func (c *Completions) each(visit func(bucket uint64, x completion)) {
	for i, g := range c.ideal.higher {
		var hash uint64
		for _, p := range g {
			hash += uint64(p.Exp) * hashOfVariable(p.Var)
		}
		for _, p := range g {
			visit((hash-hashOfVariable(p.Var))>>c.shift, completion{int32(i), int32(p.Var)})
		}
	}
}

// Narrow is [Ideal.Narrow] for the last of some factors, whose product has the exponents.
func (c *Completions) Narrow(allowed bitset.Set, exponents, factors []int) {
	earlier, v := factors[:len(factors)-1], factors[len(factors)-1]
	lookups := len(c.ideal.higherOf[v]) / lookupCost
	if c.starts == nil || lookups>>len(earlier) == 0 {
		c.ideal.Narrow(allowed, exponents, v)
		return
	}
	allowed.Subtract(c.ideal.pairs[v])
	c.lookUp(allowed, exponents, hashOfVariable(v), earlier)
}

// lookUp narrows by each product of the monomial with that hash and one or more of the factors.
func (c *Completions) lookUp(allowed bitset.Set, exponents []int, hash uint64, factors []int) {
	for i, v := range factors {
		product := hash + hashOfVariable(v)
		bucket := product >> c.shift
		for _, x := range c.list[c.starts[bucket]:c.starts[bucket+1]] {
			if allowed.Has(int(x.variable)) {
				c.ideal.higher[x.generator].forbidLast(allowed, exponents)
			}
		}
		c.lookUp(allowed, exponents, product, factors[i+1:])
	}
}
