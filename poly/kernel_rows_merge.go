package poly

import "github.com/nilform/nilform/internal/kernel/store"

// A buffer is room for terms in the layout of its rowSum.
type buffer struct {
	monomials []uint64
	words     []int128
}

// reserve makes room for count terms, whose monomials have w words.
func (b *buffer) reserve(count, w int) {
	if count > len(b.words) || count*w > len(b.monomials) {
		const shortest = 64 // so that a small buffer need not grow again and again
		count = max(count, shortest)
		b.monomials, b.words = store.Lengthened(b.monomials, count*w), store.Lengthened(b.words, count)
	}
}

// mergedShort returns the sum of the rows, which must fit words.
func (s *rowSum) mergedShort() *terms {
	count := s.merged(s.rows, 0, 0)
	sum := newTerms(s.variables, s.degree, count)
	sum.monomials = append(sum.monomials, s.buffers[0].monomials[:count*s.words]...)
	sum.words = append(sum.words, s.buffers[0].words[:count]...)
	const longest = 1 << 17 // terms of a buffer worth keeping
	if s.count > longest {
		s.buffers = [2]buffer{}
	}
	return sum
}

// merged adds rows in a balanced tree. It writes the sum to one of the two buffers
// from a place on, and returns where it ends. The halves go to the other buffer, and
// neither is changed before that place.
func (s *rowSum) merged(rows []row, side, start int) (end int) {
	sum, halves := &s.buffers[side], &s.buffers[1-side]
	if len(rows) == 1 {
		sum.reserve(start+s.blocks[rows[0].block].of.len(), s.words)
		return s.writeRow(sum, start, rows[0])
	}
	middle := s.merged(rows[:len(rows)/2], 1-side, start)
	end = s.merged(rows[len(rows)/2:], 1-side, middle)
	sum.reserve(end, s.words)

	w := s.words
	var i, j, n int
	if w == 1 {
		i, j, n = mergeWords(sum, halves, start, middle, end)
	} else {
		i, j, n = mergeMonomials(sum, halves, start, middle, end, w)
	}
	if i < middle { // then the first half has terms left, and otherwise the second may
		j, end = i, middle
	}
	copy(sum.monomials[n*w:], halves.monomials[j*w:end*w])
	return n + copy(sum.words[n:], halves.words[j:end])
}

// mergeWords is mergeMonomials for monomials of one word.
func mergeWords(sum, halves *buffer, start, middle, end int) (i, j, n int) {
	monomials, words := halves.monomials[:end], halves.words[:end]
	i, j, n = start, middle, start
	for i < middle && j < end {
		x, y := monomials[i], monomials[j]
		first, second := oneIf(x >= y), oneIf(y >= x)
		c := words[i].timesBit(first).add(words[j].timesBit(second))
		sum.monomials[n], sum.words[n] = max(x, y), c
		i += first
		j += second
		n += oneIf(c.lo|uint64(c.hi) != 0)
	}
	return i, j, n
}

// mergeMonomials adds the halves that meet at middle until one of them ends. It returns
// how far it came in each and in the sum. Which of two monomials is larger cannot be
// predicted, so the loop takes no branch on it.
func mergeMonomials(sum, halves *buffer, start, middle, end, w int) (i, j, n int) {
	monomials, words := halves.monomials, halves.words
	i, j, n = start, middle, start
	for i < middle && j < end {
		first, second := 1, 1 // for as long as each may be the larger
		for k := range w {
			x, y := monomials[i*w+k]&-uint64(first), monomials[j*w+k]&-uint64(second)
			sum.monomials[n*w+k] = max(x, y)
			first &= oneIf(x >= y)
			second &= oneIf(y >= x)
		}
		c := words[i].timesBit(first).add(words[j].timesBit(second))
		sum.words[n] = c
		i += first
		j += second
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
