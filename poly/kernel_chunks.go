package poly

// A product in chunks splits the variables in two. The last few are inner:
// their exponents index a dense array of cells, small enough for the cache, in
// which term products are summed without any search. The others are outer: the
// terms of a factor that agree in them form a run, and a heap lists the pairs
// of runs by falling outer monomial. The pairs with one outer monomial make a
// chunk of the result, and chunks are summed independently on all cores.
//
// If both factors are homogeneous, the exponent of the last variable follows from the
// others. It then takes no part in the index, which leaves the cells closer together.

import (
	"slices"

	"github.com/nilform/nilform/internal/kernel/limb"
)

const (
	maxCells     = 1 << 18 // 4 MiB, of which a chunk touches a small part
	minCells     = 1 << 9
	taskProducts = 1 << 17 // term products that repay handing a task to a core
	fewestChunks = 16      // of a product that is long enough for as many tasks
	roundPairs   = 1 << 18 // pairs of runs held at one time
	runProducts  = 16      // term products that repay a step of the heap
)

// A cutFactor is a polynomial cut into runs.
type cutFactor struct {
	*terms
	cells  []uint32 // the cell of each term's inner monomial
	starts []int    // run r is terms starts[r] … starts[r+1]-1
	outer  []uint64 // the outer monomial of each run
}

// A runPair is a run of each factor; last marks the end of a chunk.
type runPair struct {
	f, g int32
	last bool
}

// A chunkedProduct is that of f and g, whose sums all have at most wordBits bits.
type chunkedProduct struct {
	f, g       cutFactor
	firstInner int
	radices    []uint32 // more than the product's degree in each inner variable
	cellCount  int
	outerBox   float64 // the monomials in the outer variables, up to the product's degree in each
	// If there is a variable after the inner ones, it fills each term up to this degree.
	homogeneousDegree int

	// For each run of f and of g, if the vector loop serves.
	windows [][]limb.Window
	tiles   [][]limb.Tile
}

func newChunkedProduct(of pair) *chunkedProduct {
	n := of.variables()
	f, g := of.f.widened(n, of.degree), of.g.widened(n, of.degree)
	p := &chunkedProduct{firstInner: n, cellCount: 1}
	lowF, highF := f.degreeRange()
	lowG, highG := g.degreeRange()
	if lowF == highF && lowG == highG && n > 1 {
		p.homogeneousDegree = highF + highG
		p.firstInner--
	}
	sides := f.degrees(n)
	for v, degree := range g.degrees(n) {
		sides[v] += degree + 1
	}
	p.chooseInner(sides, of.products())
	p.f, p.g = p.cut(f), p.cut(g)
	return p
}

// chooseInner makes variables inner, from the last, for as long as the cells allow. The sides are one
// more than the degrees of the product.
func (p *chunkedProduct) chooseInner(sides []int, products int) {
	outerBox := func(variables int) float64 {
		box := 1.0
		for _, side := range sides[:variables] {
			box *= float64(side)
		}
		return box
	}
	mostCells := min(maxCells, max(minCells, products/8)) // fresh memory is dear
	for ; p.firstInner > 0; p.firstInner-- {
		radix := sides[p.firstInner-1]
		if p.cellCount == 1 && radix > limb.Lanes { // so that each line of cells starts a tile
			radix += -radix & (limb.Lanes - 1)
		}
		if radix > mostCells/p.cellCount {
			break
		}
		// A long product keeps enough chunks for all cores.
		isLong := products >= fewestChunks*taskProducts && p.cellCount > limb.Lanes
		if isLong && outerBox(p.firstInner-1) < fewestChunks {
			break
		}
		p.cellCount *= radix
		p.radices = append(p.radices, uint32(radix))
	}
	slices.Reverse(p.radices)
	p.outerBox = outerBox(p.firstInner)
}

func (p *chunkedProduct) cut(t *terms) cutFactor {
	f := cutFactor{terms: t, cells: make([]uint32, t.len())}
	outerMask := make([]uint64, t.layout.words)
	for v := range p.firstInner {
		t.add(outerMask, v, 1<<t.width-1)
	}
	outer := make([]uint64, t.layout.words)
	for i := range t.len() {
		m := t.monomial(i)
		for k, radix := range p.radices {
			f.cells[i] = f.cells[i]*radix + uint32(t.get(m, p.firstInner+k))
		}
		for k := range outer {
			outer[k] = m[k] & outerMask[k]
		}
		if i == 0 || !slices.Equal(outer, f.outerOf(int32(len(f.starts)-1))) {
			f.starts = append(f.starts, i)
			f.outer = append(f.outer, outer...)
		}
	}
	f.starts = append(f.starts, t.len())
	return f
}

func (p *chunkedProduct) products() int { return p.f.len() * p.g.len() }

// hasLongRuns reports whether the runs are long enough for chunks to beat a table.
func (p *chunkedProduct) hasLongRuns() bool {
	return p.products() >= runProducts*int(p.f.runs())*int(p.g.runs())
}

// fillCells reports whether a chunk has so many products that it is cheaper to look at
// all the cells afterwards than to mark each product.
func (p *chunkedProduct) fillCells(products int) bool { return products > 2*p.cellCount }

// isDense reports whether the average chunk fills the cells. The number of chunks is
// taken from the box that holds their monomials.
func (p *chunkedProduct) isDense() bool {
	chunks := min(p.outerBox, float64(p.f.runs())*float64(p.g.runs()))
	return p.fillCells(int(float64(p.products()) / chunks))
}

func (f *cutFactor) runs() int32 { return int32(len(f.starts) - 1) }

func (f *cutFactor) run(r int32) (start, end int) { return f.starts[r], f.starts[r+1] }

func (f *cutFactor) outerOf(r int32) []uint64 {
	return f.outer[int(r)*f.layout.words:][:f.layout.words]
}

func (p *chunkedProduct) productsOf(pair runPair) int {
	startF, endF := p.f.run(pair.f)
	startG, endG := p.g.run(pair.g)
	return (endF - startF) * (endG - startG)
}

// A pairHeap holds, for each run of f, its next pair with a run of g.
type pairHeap struct {
	monomialHeap
	*chunkedProduct
	next  []int32 // the run of g
	outer []uint64
}

func (p *chunkedProduct) newPairHeap() *pairHeap {
	h := &pairHeap{
		monomialHeap:   newMonomialHeap(p.f.layout, int(p.f.runs())),
		chunkedProduct: p,
		next:           make([]int32, p.f.runs()),
		outer:          make([]uint64, p.f.layout.words),
	}
	for r := range p.f.runs() {
		multiplyMonomials(h.of(int(r)), p.f.outerOf(r), p.g.outerOf(0))
		h.push(int(r))
	}
	return h
}

// take removes the largest pair and puts its successor in.
func (h *pairHeap) take() runPair {
	r := h.top()
	pair := runPair{f: int32(r), g: h.next[r]}
	copy(h.outer, h.of(r))
	h.next[r]++
	if h.next[r] < h.g.runs() {
		multiplyMonomials(h.of(r), h.f.outerOf(pair.f), h.g.outerOf(h.next[r]))
		h.replaceTop()
	} else {
		h.pop()
	}
	pair.last = !h.topIs(h.outer)
	return pair
}

// nextRound returns the next tasks, each a list of whole chunks.
func (h *pairHeap) nextRound() (tasks [][]runPair) {
	for held := 0; held < roundPairs && !h.isEmpty(); {
		task := h.nextTask()
		tasks = append(tasks, task)
		held += len(task)
	}
	return tasks
}

func (h *pairHeap) nextTask() (task []runPair) {
	for products := 0; !h.isEmpty(); {
		pair := h.take()
		task = append(task, pair)
		products += h.productsOf(pair)
		if pair.last && products >= taskProducts {
			break
		}
	}
	return task
}

// firstChunk returns the pairs of a task up to the end of its first chunk.
func firstChunk(task []runPair) []runPair {
	return task[:1+slices.IndexFunc(task, func(pair runPair) bool { return pair.last })]
}
