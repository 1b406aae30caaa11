package poly

// A cellWriter turns the falling cells of a chunk into terms. Those of one line differ
// only in the last inner exponent, so only the first of them is taken apart.
type cellWriter struct {
	*chunkedProduct
	out         *terms
	outer, line []uint64 // the monomials of cell 0 and of cell lineStart
	lineStart   uint32
	step        []uint64 // from one cell of a line to the next
}

func newCellWriter(p *chunkedProduct, out *terms) *cellWriter {
	n := out.layout.words
	monomials := make([]uint64, 3*n)
	w := &cellWriter{chunkedProduct: p, out: out, outer: monomials[:n], line: monomials[n : 2*n], step: monomials[2*n:]}
	if len(p.radices) > 0 {
		w.raise(w.step, len(p.radices)-1, 1)
	}
	return w
}

// raise adds e to the exponent of inner variable k.
func (w *cellWriter) raise(monomial []uint64, k, e int) {
	w.out.add(monomial, w.firstInner+k, e)
	if w.homogeneousDegree > 0 {
		w.out.add(monomial, w.out.variables-1, -e)
	}
}

func (w *cellWriter) startChunk(pair runPair) {
	multiplyMonomials(w.outer, w.f.outerOf(pair.f), w.g.outerOf(pair.g))
	if w.homogeneousDegree > 0 {
		rest := w.homogeneousDegree
		for v := range w.firstInner {
			rest -= w.out.get(w.outer, v)
		}
		w.f.add(w.outer, w.f.variables-1, rest)
	}
	w.lineStart = maxCells
}

func (w *cellWriter) write(cell uint32, c int128) {
	if cell < w.lineStart {
		w.startLine(cell)
	}
	along := uint64(cell - w.lineStart)
	for k, word := range w.line {
		w.out.monomials = append(w.out.monomials, word+along*w.step[k])
	}
	w.out.words = append(w.out.words, c)
}

func (w *cellWriter) startLine(cell uint32) {
	copy(w.line, w.outer)
	w.lineStart = cell
	last := len(w.radices) - 1
	for k := last; cell != 0; k-- {
		e := cell % w.radices[k]
		cell /= w.radices[k]
		if k == last {
			w.lineStart -= e
		} else {
			w.raise(w.line, k, int(e))
		}
	}
}
