package poly

import (
	"math"
	"math/big"
	"math/bits"
)

// A layout packs the exponents of one monomial into words, x1 in the highest
// field of the first. Comparing the words then compares monomials, and adding
// them multiplies monomials.
type layout struct {
	width int // bits in a field: 8, 16, 32 or 64
	words int
}

// layoutFor returns the narrowest layout for monomials up to a total degree.
func layoutFor(variables, degree int) layout {
	width := 8
	for bits.Len(uint(degree)) > width {
		width *= 2
	}
	return layout{width, max(1, (variables*width+63)/64)}
}

// get returns the exponent of variable v, counted from 0.
func (l layout) get(monomial []uint64, v int) int {
	bit := v * l.width
	return int(monomial[bit>>6] << (bit & 63) >> ((64 - l.width) & 63))
}

// add raises the exponent of variable v, counted from 0, by e.
func (l layout) add(monomial []uint64, v, e int) {
	bit := v * l.width
	monomial[bit>>6] += uint64(e) << ((64 - l.width - bit) & 63)
}

func compareMonomials(a, b []uint64) int {
	for i, x := range a {
		if y := b[i]; x != y {
			if x > y {
				return 1
			}
			return -1
		}
	}
	return 0
}

// inLarge in the high word marks a coefficient whose low word indexes large.
const inLarge = math.MinInt64

// terms is a polynomial over the integers: nonzero coefficients on distinct
// monomials in falling order. It does not change once a Poly holds it.
type terms struct {
	layout
	variables int // no later variable occurs
	degree    int // no term has a higher total degree; the layout has room for it
	monomials []uint64
	words     []int128
	large     []*big.Int
}

func newTerms(variables, degree, capacity int) *terms {
	l := layoutFor(variables, degree)
	return &terms{
		layout: l, variables: variables, degree: degree,
		monomials: make([]uint64, 0, capacity*l.words),
		words:     make([]int128, 0, capacity),
	}
}

func (t *terms) len() int { return len(t.words) }

func (t *terms) monomial(i int) []uint64 {
	return t.monomials[i*t.layout.words : (i+1)*t.layout.words]
}

func (t *terms) exponent(i, v int) int { return t.get(t.monomial(i), v) }

func (t *terms) coefficient(i int) integer {
	w := t.words[i]
	if w.hi == inLarge {
		return integer{large: t.large[w.lo]}
	}
	return integer{words: w}
}

func (t *terms) encode(c integer) int128 {
	if c.large == nil {
		return c.words
	}
	t.large = append(t.large, c.large)
	return int128{uint64(len(t.large) - 1), inLarge}
}

// push appends a term and returns its monomial, which the caller may adjust.
func (t *terms) push(monomial []uint64, c integer) []uint64 {
	start := len(t.monomials)
	for _, w := range monomial {
		t.monomials = append(t.monomials, w)
	}
	t.words = append(t.words, t.encode(c))
	return t.monomials[start:]
}

// widened returns t in the layout for the given bounds, which are at least its own.
func (t *terms) widened(variables, degree int) *terms {
	if layoutFor(variables, degree) == t.layout {
		return t
	}
	return t.moved(variables, degree, 0)
}

// moved returns t in a new layout, with each variable offset places later.
func (t *terms) moved(variables, degree, offset int) *terms {
	u := newTerms(variables, degree, 0)
	u.words, u.large = t.words, t.large
	u.monomials = make([]uint64, t.len()*u.layout.words)
	for i := range t.len() {
		from, to := t.monomial(i), u.monomial(i)
		if offset == 0 && t.width == u.width {
			copy(to, from)
			continue
		}
		for v := range t.variables {
			u.add(to, v+offset, t.get(from, v))
		}
	}
	return u
}

// degrees returns the highest exponent of each of the first n variables.
func (t *terms) degrees(n int) []int {
	degrees := make([]int, n)
	for i := range t.len() {
		m := t.monomial(i)
		for v := range t.variables {
			degrees[v] = max(degrees[v], t.get(m, v))
		}
	}
	return degrees
}

// degreeRange returns the lowest and highest total degree of a term.
func (t *terms) degreeRange() (low, high int) {
	low = math.MaxInt
	for i := range t.len() {
		degree := 0
		for v := range t.variables {
			degree += t.exponent(i, v)
		}
		low, high = min(low, degree), max(high, degree)
	}
	return low, high
}

// span returns the first variable that occurs and one past the last.
func (t *terms) span() (first, end int) {
	union := make([]uint64, t.layout.words)
	for i := range t.len() {
		for k, w := range t.monomial(i) {
			union[k] |= w
		}
	}
	first = t.variables
	for v := range t.variables {
		if t.get(union, v) != 0 {
			first, end = min(first, v), v+1
		}
	}
	return first, end
}

// coefficientBits returns the bit length of the largest coefficient.
func (t *terms) coefficientBits() int {
	longest := 0
	for _, c := range t.large {
		longest = max(longest, c.BitLen())
	}
	if longest > 0 {
		return longest
	}
	var union int128
	for _, w := range t.words {
		w = w.abs()
		union = int128{union.lo | w.lo, union.hi | w.hi}
	}
	return union.bitLen()
}

// Polynomial size is counted in terms of termBytes each, so that long
// coefficients and monomials count for what they take.
const (
	termBytes   = 32
	bigOverhead = 48 // bytes of a big.Int beside its digits
)

func (t *terms) size() int {
	bytes := 8*len(t.monomials) + 16*t.len()
	for _, c := range t.large {
		bytes += bigOverhead + c.BitLen()/8
	}
	return max(t.len(), bytes/termBytes)
}

// estimateSize returns the size of count terms of the given shape.
func estimateSize(count float64, l layout, coefficientBits float64) float64 {
	bytes := float64(8*l.words + 16)
	if coefficientBits > wordBits {
		bytes += bigOverhead + coefficientBits/8
	}
	return count * max(1, bytes/termBytes)
}

// normalized returns scale times t in canonical form. It takes over t.
func (t *terms) normalized(scale ratio) Poly {
	if t.len() == 0 {
		return Poly{}
	}
	var content integer
	for i := 0; i < t.len() && content != one; i++ {
		content = gcd(content, t.coefficient(i))
	}
	if t.coefficient(0).isNegative() {
		content = content.neg()
	}
	if content != one {
		old := *t
		t.large = nil
		for i := range t.words {
			t.words[i] = t.encode(old.coefficient(i).quo(content))
		}
	}
	return Poly{scale: scale.times(content), terms: t}
}
