package monomial

import (
	"slices"

	"github.com/nilform/nilform/internal/kernel/store"
)

// A catalog numbers the forbidden monomials that a splitting meets, so that a subproblem
// is a list of small numbers.
type catalog struct {
	monomials  []Monomial
	signatures []signature
	index      store.Index
}

// An entry is the number of a monomial in a catalog.
type entry uint32

// A signature has bit v mod 64 for each variable v of a monomial or a set. It rules out
// most divisions and inclusions without a look at the variables.
type signature uint64

func signatureOf(m Monomial) (s signature) {
	for _, p := range m {
		s |= 1 << (p.Var & 63)
	}
	return s
}

// within reports whether the variables of s may all be among those of t.
func (s signature) within(t signature) bool { return s&^t == 0 }

func (c *catalog) reset() {
	c.monomials, c.signatures = c.monomials[:0], c.signatures[:0]
	c.index.Reset(0)
}

// has reports whether v is a factor of a monomial.
func (c *catalog) has(e entry, v int) bool {
	return c.signatures[e]>>(v&63)&1 != 0 && c.monomials[e].Exponent(v) > 0
}

// enter returns the number of m. If m is new, the catalog holds what keep makes of it.
func (c *catalog) enter(m Monomial, keep func(Monomial) Monomial) entry {
	var hash uint64
	for _, p := range m {
		hash = store.Mix(hash, uint64(p.Var)<<16+uint64(p.Exp))
	}
	if known := c.index.Find(hash, func(i int) bool { return slices.Equal(c.monomials[i], m) }); known >= 0 {
		return entry(known)
	}
	c.monomials = extend(c.monomials, keep(m))
	c.signatures = extend(c.signatures, signatureOf(m))
	return entry(c.index.Add(hash))
}

// shared keeps a monomial that no one will change.
func shared(m Monomial) Monomial { return m }
