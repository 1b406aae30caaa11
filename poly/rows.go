package poly

import "math/bits"

// appendRow writes out row i after the terms of b, which has room for it.
func (s *rowSum) appendRow(b buffer, i int) buffer {
	r, offset := &s.rows[i], s.offset(i)
	t, factor, w := r.of, r.scale.num, s.layout.words
	n := len(b.words)
	monomials, words := b.monomials[:(n+t.len())*w], b.words[:n+t.len()]
	inWords := factor.bitLen()+t.bits <= wordBits
	if r.along >= 0 {
		s.add(offset, r.along, -1)
		inWords = factor.bitLen()+t.bits+bits.Len(uint(t.degree)) <= wordBits
	}
	for k, c := range t.words {
		e := 1
		if r.along >= 0 {
			if e = t.exponent(k, r.along); e == 0 {
				continue
			}
		}
		if w == 1 && t.layout == s.layout {
			monomials[n] = t.monomials[k] + offset[0]
		} else {
			monomial := monomials[n*w : (n+1)*w]
			s.repack(monomial, t, k)
			for j, word := range offset {
				monomial[j] += word
			}
		}
		if inWords {
			words[n] = c.mul(factor.words).mul(int128{lo: uint64(e)})
		} else {
			words[n] = encode(&s.large, t.coefficient(k).mul(factor).mul(small(int64(e))))
		}
		n++
	}
	return buffer{monomials[:n*w], words[:n]}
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
			words[n], from, at = b.words[j], b.monomials, j
			j++
		default:
			if c, d := a.words[i], b.words[j]; c.isShort() && d.isShort() {
				words[n] = c.add(d)
			} else {
				words[n] = encode(&s.large, decode(s.large, c).add(decode(s.large, d)))
			}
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
