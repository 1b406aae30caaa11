package poly

// appendRow writes out row i after the terms of b, which has room for it.
func (s *rowSum) appendRow(b buffer, i int) buffer {
	r, offset, factor := &s.rows[i], s.offset(i), s.factors[i].words
	t, w := r.of, s.layout.words
	n := len(b.words)
	monomials, words := b.monomials[:(n+t.len())*w], b.words[:n+t.len()]
	if r.along >= 0 {
		s.add(offset, r.along, -1)
	}
	for k, c := range t.words {
		if r.along >= 0 {
			e := t.exponent(k, r.along)
			if e == 0 {
				continue
			}
			c = c.mul(int128{lo: uint64(e)})
		}
		if w == 1 && t.layout == s.layout {
			monomials[n] = t.monomials[k] + offset[0]
		} else {
			s.setMonomial(monomials[n*w:(n+1)*w], i, k)
		}
		words[n] = c.mul(factor)
		n++
	}
	return buffer{monomials[:n*w], words[:n]}
}

// setMonomial sets m to the monomial that term k of its polynomial has in row i.
func (s *rowSum) setMonomial(m []uint64, i, k int) {
	s.repack(m, s.rows[i].of, k)
	multiplyMonomials(m, m, s.offset(i))
}

// mergedLong returns the sum of the rows, whose coefficients may have any length.
func (s *rowSum) mergedLong() *terms {
	heap, next := newMonomialHeap(s.layout, len(s.rows)), make([]int, len(s.rows))
	// seek moves row i to its first term from k on, and reports whether there is one.
	seek := func(i, k int) bool {
		r := &s.rows[i]
		for r.along >= 0 && k < r.of.len() && r.of.exponent(k, r.along) == 0 {
			k++
		}
		if k == r.of.len() {
			return false
		}
		next[i] = k
		s.setMonomial(heap.of(i), i, k)
		return true
	}
	longest := 0
	for i, r := range s.rows {
		longest = max(longest, r.of.len())
		if r.along >= 0 {
			s.add(s.offset(i), r.along, -1)
		}
		if seek(i, 0) {
			heap.push(i)
		}
	}

	result, monomial := newTerms(s.variables, s.degree, longest+longest/4), make([]uint64, s.words)
	var sum tally
	for !heap.isEmpty() {
		copy(monomial, heap.of(heap.top()))
		for heap.topIs(monomial) {
			i := heap.top()
			r, factor := &s.rows[i], s.factors[i]
			if r.along >= 0 {
				factor = factor.mul(small(int64(r.of.exponent(next[i], r.along))))
			}
			sum.add(r.of.coefficient(next[i]), factor)
			if seek(i, next[i]+1) {
				heap.replaceTop()
			} else {
				heap.pop()
			}
		}
		if c := sum.take(); !c.isZero() {
			result.push(monomial, c)
		}
	}
	return result
}

// merge writes a + b into sum, which is empty and has room.
func (s *rowSum) merge(sum, a, b buffer) buffer {
	w, count := s.layout.words, len(a.words)+len(b.words)
	monomials, words := sum.monomials[:count*w], sum.words[:count]
	i, j, n := 0, 0, 0
	for i < len(a.words) && j < len(b.words) {
		x, y := a.monomials[i*w], b.monomials[j*w]
		for k := 1; x == y && k < w; k++ {
			x, y = a.monomials[i*w+k], b.monomials[j*w+k]
		}
		from, at := a.monomials, i
		switch {
		case x > y:
			words[n] = a.words[i]
			i++
		case x < y:
			words[n] = b.words[j]
			from, at = b.monomials, j
			j++
		default:
			words[n] = a.words[i].add(b.words[j])
			i, j = i+1, j+1
			if words[n] == (int128{}) {
				continue
			}
		}
		monomials[n*w] = from[at*w]
		for k := 1; k < w; k++ {
			monomials[n*w+k] = from[at*w+k]
		}
		n++
	}
	return buffer{
		append(append(monomials[:n*w], a.monomials[i*w:]...), b.monomials[j*w:]...),
		append(append(words[:n], a.words[i:]...), b.words[j:]...),
	}
}
