package poly

// writeRow writes out a row from a place on, and returns where it ends. There is room for it.
func (s *rowSum) writeRow(out *buffer, start int, r row) (end int) {
	b, w := &s.blocks[r.block], s.layout.words
	t := b.of
	monomials, words := out.monomials[start*w:][:t.len()*w], out.words[start:][:t.len()]
	switch {
	case t.width != s.width:
		for k := range words {
			s.setMonomial(monomials[k*w:][:w], r, k)
		}
	case w == 1 && t.layout.words == 1:
		for k, m := range t.monomials {
			monomials[k] = m + r.lead
		}
	default:
		for j, word := range s.monomialOf(r) {
			addToColumn(monomials[j:], w, t, j, word)
		}
	}
	factor := b.multiplier.words.mul(b.times.words[r.index])
	if b.along != noDerivative {
		return start + differentiate(monomials, words, w, b, factor)
	}
	for k, c := range t.words {
		words[k] = c.mul(factor)
	}
	return start + len(words)
}

// addToColumn sets column[k·stride] to word j of monomial k of t, plus a constant.
func addToColumn(column []uint64, stride int, t *terms, j int, constant uint64) {
	from, step := t.monomials, t.layout.words
	if j >= step {
		for at := 0; at < len(column); at += stride {
			column[at] = constant
		}
		return
	}
	for at := 0; at < len(column); at += stride {
		column[at] = from[j] + constant
		j += step
	}
}

// differentiate gives the monomials of a row, of w words, the coefficients of factor times
// the block's derivative. It moves those that are not 0 to the front, and returns their number.
func differentiate(monomials []uint64, words []int128, w int, b *block, factor int128) (count int) {
	t := b.of
	at, shift, mask := t.field(b.along)
	for k, c := range t.words {
		e := t.monomials[k*t.layout.words+at] >> (shift & 63) & mask
		words[count] = c.mul(factor.mul(int128{lo: e}))
		monomials[count*w] = monomials[k*w]
		for j := 1; j < w; j++ {
			monomials[count*w+j] = monomials[k*w+j]
		}
		count += oneIf(e != 0)
	}
	return count
}

// setMonomial sets m to the monomial that term k of its polynomial has in a row.
func (s *rowSum) setMonomial(m []uint64, r row, k int) {
	s.repack(m, s.blocks[r.block].of, k)
	multiplyMonomials(m, m, s.monomialOf(r))
}

// A rowCursor is the term that a row has reached.
type rowCursor struct {
	*block
	factor integer
	term   int
}

// mergedLong returns the sum of the rows, whose coefficients may have any length.
func (s *rowSum) mergedLong() *terms {
	heap, cursors := newMonomialHeap(s.layout, len(s.rows)), make([]rowCursor, len(s.rows))
	// advance moves row i to its next term, and reports whether there is one.
	advance := func(i int) bool {
		c := &cursors[i]
		for c.term++; c.term < c.of.len(); c.term++ {
			if c.along == noDerivative || c.of.exponent(c.term, c.along) > 0 {
				s.setMonomial(heap.of(i), s.rows[i], c.term)
				return true
			}
		}
		return false
	}
	longest := 0
	for i, r := range s.rows {
		b := &s.blocks[r.block]
		cursors[i] = rowCursor{b, b.multiplier.mul(b.times.coefficient(int(r.index))), -1}
		longest = max(longest, b.of.len())
		if advance(i) {
			heap.push(i)
		}
	}

	result, monomial := newTerms(s.variables, s.degree, longest+longest/4), make([]uint64, s.words)
	var sum tally
	for !heap.isEmpty() {
		copy(monomial, heap.of(heap.top()))
		for heap.topIs(monomial) {
			c := &cursors[heap.top()]
			factor := c.factor
			if c.along != noDerivative {
				factor = factor.mul(small(int64(c.of.exponent(c.term, c.along))))
			}
			sum.add(c.of.coefficient(c.term), factor)
			if advance(heap.top()) {
				heap.replaceTop()
			} else {
				heap.pop()
			}
		}
		if c := sum.take(); !c.isZero() {
			result.push(monomial, c)
		}
	}
	return result.trimmed()
}
