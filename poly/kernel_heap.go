package poly

// A monomialHeap merges sources, each of which gives monomials in falling order. It
// holds the current monomial of each.
type monomialHeap struct {
	words     int
	monomials []uint64
	entries   []heapEntry
}

// A heapEntry repeats the first word of its monomial, which settles most comparisons.
type heapEntry struct {
	first  uint64
	source int
}

func newMonomialHeap(l layout, sources int) monomialHeap {
	return monomialHeap{l.words, make([]uint64, sources*l.words), make([]heapEntry, 0, sources)}
}

func (h *monomialHeap) isEmpty() bool { return len(h.entries) == 0 }

// of returns the monomial of a source. Set it before push or replaceTop.
func (h *monomialHeap) of(source int) []uint64 { return h.monomials[source*h.words:][:h.words] }

// top returns a source that has the largest monomial.
func (h *monomialHeap) top() int { return h.entries[0].source }

// topIs reports whether there is a largest monomial, and it is m.
func (h *monomialHeap) topIs(m []uint64) bool {
	if h.isEmpty() || h.entries[0].first != m[0] {
		return false
	}
	return h.words == 1 || compareMonomials(h.of(h.top()), m) == 0
}

func (h *monomialHeap) isAbove(a, b heapEntry) bool {
	if a.first != b.first || h.words == 1 {
		return a.first > b.first
	}
	return compareMonomials(h.of(a.source), h.of(b.source)) > 0
}

// push adds a source that is not in the heap.
func (h *monomialHeap) push(source int) {
	e, hole := heapEntry{h.of(source)[0], source}, len(h.entries)
	h.entries = append(h.entries, e)
	for hole > 0 && h.isAbove(e, h.entries[(hole-1)/2]) {
		h.entries[hole] = h.entries[(hole-1)/2]
		hole = (hole - 1) / 2
	}
	h.entries[hole] = e
}

// replaceTop puts the top source in its place for its new monomial.
func (h *monomialHeap) replaceTop() { h.sink(heapEntry{h.of(h.top())[0], h.top()}) }

// pop removes the top source.
func (h *monomialHeap) pop() {
	last := h.entries[len(h.entries)-1]
	h.entries = h.entries[:len(h.entries)-1]
	if !h.isEmpty() {
		h.sink(last)
	}
}

// sink puts e in the heap in place of the top.
func (h *monomialHeap) sink(e heapEntry) {
	entries, hole := h.entries, 0
	for child := 1; child < len(entries); child = 2*hole + 1 {
		if child+1 < len(entries) && h.isAbove(entries[child+1], entries[child]) {
			child++
		}
		if !h.isAbove(entries[child], e) {
			break
		}
		entries[hole] = entries[child]
		hole = child
	}
	entries[hole] = e
}
