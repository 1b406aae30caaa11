package poly

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"unsafe"
)

// inLarge in the high word marks a coefficient whose low word indexes large.
const inLarge = math.MinInt64

// terms is a polynomial over the integers: nonzero coefficients on distinct
// monomials in falling order. It does not change once a Poly holds it.
type terms struct {
	layout
	// Only the variables from first up to variables occur, no term has a higher
	// total degree than degree, for which the layout has room, and no coefficient
	// is longer than bits. In a Poly all but degree are exact.
	first, variables, degree, bits int

	monomials []uint64
	words     []int128
	large     []*big.Int
}

func newTerms(variables, degree, capacity int) *terms {
	l := layoutFor(variables, degree)
	t := &terms{layout: l, variables: variables, degree: degree}
	if capacity > 0 { // one allocation serves both, which counts for tiny polynomials
		split := capacity * l.words
		block := make([]uint64, split+2*capacity)
		t.monomials = block[:0:split]
		t.words = unsafe.Slice((*int128)(unsafe.Pointer(&block[split])), capacity)[:0]
	}
	return t
}

func (t *terms) len() int { return len(t.words) }

func (t *terms) monomial(i int) []uint64 {
	return t.monomials[i*t.layout.words : (i+1)*t.layout.words]
}

func (t *terms) exponent(i, v int) int { return t.get(t.monomial(i), v) }

func (t *terms) coefficient(i int) integer { return decode(t.large, t.words[i]) }

func decode(large []*big.Int, w int128) integer {
	if w.hi == inLarge {
		return integer{large: large[w.lo]}
	}
	return integer{words: w}
}

func encode(large *[]*big.Int, c integer) int128 {
	if c.large == nil {
		return c.words
	}
	*large = append(*large, c.large)
	return int128{uint64(len(*large) - 1), inLarge}
}

// push appends a term and returns its monomial, which the caller may adjust.
func (t *terms) push(monomial []uint64, c integer) []uint64 {
	start := len(t.monomials)
	t.monomials = append(t.monomials, monomial...)
	t.words = append(t.words, encode(&t.large, c))
	return t.monomials[start:]
}

// pushFrom appends term i of u, and returns its monomial as push does.
func (t *terms) pushFrom(u *terms, i int) []uint64 {
	start := len(t.monomials)
	t.monomials = append(t.monomials, make([]uint64, t.layout.words)...)
	t.repack(t.monomials[start:], u, i)
	t.words = append(t.words, encode(&t.large, u.coefficient(i)))
	return t.monomials[start:]
}

// widened returns t with the given bounds, which its terms must obey, and their layout.
func (t *terms) widened(variables, degree int) *terms {
	u := *t
	u.layout, u.variables, u.degree = layoutFor(variables, degree), variables, degree
	if u.layout != t.layout {
		u.monomials = make([]uint64, t.len()*u.layout.words)
		for i := range t.len() {
			u.repack(u.monomial(i), t, i)
		}
	}
	return &u
}

// inLayout is widened for a caller that needs only the layout, and not the bounds.
func (t *terms) inLayout(variables, degree int) *terms {
	if t.layout == layoutFor(variables, degree) {
		return t
	}
	return t.widened(variables, degree)
}

// shifted returns t with each variable offset places later.
func (t *terms) shifted(offset int) *terms {
	u := t.withRoom(t.variables+offset, t.degree)
	u.first = t.first + offset
	for i := range t.len() {
		for v := t.first; v < t.variables; v++ {
			u.add(u.monomial(i), v+offset, t.exponent(i, v))
		}
	}
	return u
}

// degrees returns the highest exponent of each of the first n variables.
func (t *terms) degrees(n int) []int {
	degrees := make([]int, n)
	for i := range t.len() {
		m := t.monomial(i)
		for v := t.first; v < t.variables; v++ {
			degrees[v] = max(degrees[v], t.get(m, v))
		}
	}
	return degrees
}

// lowestDegrees returns the lowest exponent of each of the first n variables.
func (t *terms) lowestDegrees(n int) []int {
	lowest := make([]int, n)
	for v := t.first; v < t.variables; v++ {
		lowest[v] = math.MaxInt
		for i := t.len() - 1; i >= 0 && lowest[v] > 0; i-- {
			lowest[v] = min(lowest[v], t.exponent(i, v))
		}
	}
	return lowest
}

// termDegree returns the total degree of term i.
func (t *terms) termDegree(i int) int {
	m, degree := t.monomial(i), 0
	for v := t.first; v < t.variables; v++ {
		degree += t.get(m, v)
	}
	return degree
}

// degreeRange returns the lowest and highest total degree of a term.
func (t *terms) degreeRange() (low, high int) {
	low = math.MaxInt
	for i := range t.len() {
		degree := t.termDegree(i)
		low, high = min(low, degree), max(high, degree)
	}
	return low, high
}

// measured makes first, variables and bits exact, and returns t.
func (t *terms) measured() *terms {
	t.first, t.variables = 0, 0
	widthBits := bits.TrailingZeros(uint(t.width)) // to divide by a shift
	for k := range t.layout.words {
		union := unionOfColumn(t.monomials, k, t.layout.words)
		if union == 0 {
			continue
		}
		if t.variables == 0 {
			t.first = (64*k + bits.LeadingZeros64(union)) >> widthBits
		}
		t.variables = (64*k+63-bits.TrailingZeros64(union))>>widthBits + 1
	}
	t.bits = t.longestCoefficient()
	return t
}

func unionOfColumn(words []uint64, start, stride int) (union uint64) {
	for i := start; i < len(words); i += stride {
		union |= words[i]
	}
	return union
}

func (t *terms) longestCoefficient() (length int) {
	for _, c := range t.large {
		length = max(length, c.BitLen())
	}
	if length > 0 {
		return length
	}
	var union int128
	for _, w := range t.words {
		w = w.abs()
		union = int128{union.lo | w.lo, union.hi | w.hi}
	}
	return union.bitLen()
}

// trimmed returns t without the room that it has not filled, if that is most of it.
func (t *terms) trimmed() *terms {
	if t.len() < cap(t.words)/2 {
		t.monomials, t.words, t.large = slices.Clone(t.monomials), slices.Clone(t.words), slices.Clone(t.large)
	}
	return t
}

// tightened returns t with all its bounds exact, in the layout for them.
func (t *terms) tightened() *terms {
	_, degree := t.trimmed().measured().degreeRange()
	return t.widened(t.variables, degree)
}
