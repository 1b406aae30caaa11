package poly

import "math/big"

// normalized returns scale times t in canonical form. It takes over t, and its long
// coefficients must all be in use.
func (t *terms) normalized(scale ratio) Poly {
	if t.len() == 0 {
		return Poly{}
	}
	var content integer
	if len(t.large) == 0 {
		content = t.divideWordsByContent()
	} else {
		content = t.divideLongByContent()
	}
	return Poly{scale: scale.times(content), terms: t.measured()}
}

// withSignOfLead returns the size or its negative, as the first coefficient is.
func (t *terms) withSignOfLead(size integer) integer {
	if t.coefficient(0).isNegative() {
		return size.neg()
	}
	return size
}

func (t *terms) divideWordsByContent() (content integer) {
	for i := 0; i < t.len() && content != one; i++ {
		content = gcd(content, integer{words: t.words[i]})
	}
	content = t.withSignOfLead(content)
	_, fitsWord := content.size()
	const worthAnInverse = 8 // terms
	switch {
	case content == one:
	case fitsWord && t.len() >= worthAnInverse:
		d := newExactDivisor(content.words)
		for i, w := range t.words {
			t.words[i] = d.divide(w)
		}
	default:
		for i, w := range t.words {
			t.words[i] = integer{words: w}.quo(content).words
		}
	}
	return content
}

// divideLongByContent takes one division for each term, and few gcds. It guesses the
// content from some terms, and lowers the guess when a division leaves a remainder.
func (t *terms) divideLongByContent() (content integer) {
	last := t.len() - 1
	for _, i := range [...]int{0, last, last / 3, 2 * last / 3} {
		content = gcd(content, t.coefficient(i))
	}
	content = t.withSignOfLead(content)
	if content == one {
		return one
	}

	// The terms before end were divided by too much, by the factor excess.
	type correction struct {
		end    int
		excess integer
	}
	var corrections []correction
	var quotients longIntegers
	s := newScratch()
	defer s.release()
	s.divisor.Set(content.inBig(&s.b))
	old := t.large
	t.large = make([]*big.Int, 0, len(old))
	for i, w := range t.words {
		c := decode(old, w)
		for content != one && !s.divisor.Divide(&s.result, c.inBig(&s.a)) {
			lower := gcd(content, c)
			if content.isNegative() {
				lower = lower.neg()
			}
			corrections = append(corrections, correction{i, content.quo(lower)})
			content = lower
			s.divisor.Set(content.inBig(&s.b))
		}
		if content != one {
			c = quotients.keep(&s.result)
		}
		t.words[i] = encode(&t.large, c)
	}

	var product tally
	factor := one
	for k := len(corrections) - 1; k >= 0; k-- {
		factor = factor.mul(corrections[k].excess)
		start := 0
		if k > 0 {
			start = corrections[k-1].end
		}
		for i := start; i < corrections[k].end; i++ {
			product.add(t.coefficient(i), factor)
			t.grow(i, product.take())
		}
	}
	return content
}

// grow replaces coefficient i by one that is no shorter.
func (t *terms) grow(i int, c integer) {
	if w := t.words[i]; w.hi == inLarge {
		t.large[w.lo] = c.large
	} else {
		t.words[i] = encode(&t.large, c)
	}
}
