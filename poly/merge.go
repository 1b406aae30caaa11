package poly

import "slices"

func (s *rowSum) buffer(count int) (b buffer) {
	if n := len(s.spare); n > 0 {
		b, s.spare = s.spare[n-1], s.spare[:n-1]
	}
	if cap(b.words) < count || cap(b.monomials) < count*s.words {
		const shortest = 32 // so that small buffers need not grow again and again
		count = max(count, shortest)
		return buffer{slices.Grow(b.monomials[:0], count*s.words), slices.Grow(b.words[:0], count)}
	}
	return buffer{b.monomials[:0], b.words[:0]}
}

func (s *rowSum) release(b buffer) {
	const longest = 1 << 16 // terms of a buffer worth keeping
	if cap(b.words) <= longest {
		s.spare = append(s.spare, b)
	}
}

// merged adds rows in a balanced tree.
func (s *rowSum) merged(rows []row) buffer {
	if len(rows) == 1 {
		b := s.buffer(s.blocks[rows[0].block].of.len())
		s.appendRow(&b, rows[0])
		return b
	}
	a, b := s.merged(rows[:len(rows)/2]), s.merged(rows[len(rows)/2:])
	sum := s.merge(s.buffer(len(a.words)+len(b.words)), a, b)
	s.release(a)
	s.release(b)
	return sum
}

// merge writes a + b into sum, which is empty and has room. Which of two monomials
// is larger cannot be predicted, so the loops take no branch on it.
func (s *rowSum) merge(sum, a, b buffer) buffer {
	w, count := s.layout.words, len(a.words)+len(b.words)
	sum = buffer{sum.monomials[:count*w], sum.words[:count]}
	var i, j, n int
	if w == 1 {
		i, j, n = mergeWords(sum, a, b)
	} else {
		i, j, n = mergeMonomials(sum, a, b, w)
	}
	return buffer{
		append(append(sum.monomials[:n*w], a.monomials[i*w:]...), b.monomials[j*w:]...),
		append(append(sum.words[:n], a.words[i:]...), b.words[j:]...),
	}
}

// mergeWords is mergeMonomials for monomials of one word.
func mergeWords(sum, a, b buffer) (i, j, n int) {
	for i < len(a.words) && j < len(b.words) {
		x, y := a.monomials[i], b.monomials[j]
		fromA, fromB := oneIf(x >= y), oneIf(y >= x)
		c := a.words[i].timesBit(fromA).add(b.words[j].timesBit(fromB))
		sum.monomials[n], sum.words[n] = max(x, y), c
		i += fromA
		j += fromB
		n += oneIf(c.lo|uint64(c.hi) != 0)
	}
	return i, j, n
}

// mergeMonomials merges until a or b ends. It returns how many terms it took from each,
// and how many it wrote.
func mergeMonomials(sum, a, b buffer, w int) (i, j, n int) {
	for i < len(a.words) && j < len(b.words) {
		fromA, fromB := 1, 1 // for as long as each may be the larger
		for k := range w {
			x, y := a.monomials[i*w+k]&-uint64(fromA), b.monomials[j*w+k]&-uint64(fromB)
			sum.monomials[n*w+k] = max(x, y)
			fromA &= oneIf(x >= y)
			fromB &= oneIf(y >= x)
		}
		c := a.words[i].timesBit(fromA).add(b.words[j].timesBit(fromB))
		sum.words[n] = c
		i += fromA
		j += fromB
		n += oneIf(c.lo|uint64(c.hi) != 0)
	}
	return i, j, n
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
