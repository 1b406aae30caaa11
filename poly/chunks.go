package poly

// The general product splits the variables in two. The last few are inner:
// their exponents index a dense array of cells, small enough for the cache, in
// which term products are summed without any search. The others are outer: the
// terms of a factor that agree in them form a run, and a heap lists the pairs
// of runs by falling outer monomial. The pairs with one outer monomial make a
// chunk of the result, and chunks are summed independently on all cores.
//
// With no inner variable this is Johnson's heap method, and with no outer one
// it is a dense product.

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/nilform/nilform/internal/work"
)

const (
	maxWordCells = 1 << 18 // 4 MiB, of which a chunk touches a small part
	minCells     = 1 << 9
	maxBigCells  = 1 << 14
	taskProducts = 1 << 17 // term products that repay handing a task to a core
	roundPairs   = 1 << 18 // pairs of runs held at one time
)

// A factor is a polynomial cut into runs.
type factor struct {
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

type product struct {
	f, g       factor
	firstInner int
	radices    []uint32 // one more than the product's degree in each inner variable
	cellCount  int
	inWords    bool // no sum of term products can pass wordBits
	size       atomic.Int64
}

func multiplyInChunks(ctx context.Context, f, g *terms) (*terms, error) {
	if f.len() > g.len() {
		f, g = g, f
	}
	p := newProduct(f, g)
	pairs := newPairHeap(&p.f, &p.g)
	var pieces []*terms
	for pairs.Len() > 0 {
		tasks := pairs.nextRound()
		round := make([]*terms, len(tasks))
		err := work.Parallel(ctx, len(tasks), func(i int) (err error) {
			round[i], err = p.sumChunks(ctx, tasks[i])
			return err
		})
		if err != nil {
			return nil, err
		}
		pieces = append(pieces, round...)
	}
	return concatenate(ctx, pieces)
}

func newProduct(f, g *terms) *product {
	p := &product{firstInner: f.variables, cellCount: 1}
	p.inWords = f.bits+g.bits+bits.Len(uint(f.len())) <= wordBits
	maxCells := maxBigCells
	if p.inWords {
		maxCells = maxWordCells
	}
	maxCells = min(maxCells, max(minCells, f.len()*g.len()/8)) // fresh memory is dear
	degreesF, degreesG := f.degrees(f.variables), g.degrees(f.variables)
	for ; p.firstInner > 0; p.firstInner-- {
		radix := degreesF[p.firstInner-1] + degreesG[p.firstInner-1] + 1
		if radix > maxCells/p.cellCount {
			break
		}
		p.cellCount *= radix
		p.radices = append(p.radices, uint32(radix))
	}
	slices.Reverse(p.radices)
	p.f, p.g = p.cut(f), p.cut(g)
	return p
}

func (p *product) cut(t *terms) factor {
	f := factor{terms: t, cells: make([]uint32, t.len())}
	outer := make([]uint64, t.layout.words)
	for i := range t.len() {
		copy(outer, t.monomial(i))
		for k, radix := range p.radices {
			e := t.get(outer, p.firstInner+k)
			t.add(outer, p.firstInner+k, -e)
			f.cells[i] = f.cells[i]*radix + uint32(e)
		}
		if i == 0 || !slices.Equal(outer, f.outerOf(int32(len(f.starts)-1))) {
			f.starts = append(f.starts, i)
			f.outer = append(f.outer, outer...)
		}
	}
	f.starts = append(f.starts, t.len())
	return f
}

func (f *factor) runs() int32 { return int32(len(f.starts) - 1) }

func (f *factor) run(r int32) (start, end int) { return f.starts[r], f.starts[r+1] }

func (f *factor) outerOf(r int32) []uint64 {
	return f.outer[int(r)*f.layout.words:][:f.layout.words]
}

func (pair runPair) products(f, g *factor) int {
	return (f.starts[pair.f+1] - f.starts[pair.f]) * (g.starts[pair.g+1] - g.starts[pair.g])
}

// A pairHeap holds, for each run of f, its next pair with a run of g.
type pairHeap struct {
	f, g  *factor
	pairs []runPair
}

func newPairHeap(f, g *factor) *pairHeap {
	h := &pairHeap{f, g, make([]runPair, f.runs())}
	for r := range f.runs() {
		h.pairs[r].f = r // sorted, so a heap already
	}
	return h
}

func (h *pairHeap) compare(a, b runPair) int {
	n := h.f.layout.words
	for k := range n {
		x := h.f.outer[int(a.f)*n+k] + h.g.outer[int(a.g)*n+k]
		y := h.f.outer[int(b.f)*n+k] + h.g.outer[int(b.g)*n+k]
		if x > y {
			return 1
		} else if x < y {
			return -1
		}
	}
	return 0
}

func (h *pairHeap) Len() int { return len(h.pairs) }

// take removes the largest pair and puts its successor in.
func (h *pairHeap) take() runPair {
	top := h.pairs[0]
	moving := runPair{f: top.f, g: top.g + 1}
	if moving.g == h.g.runs() {
		moving, h.pairs = h.pairs[h.Len()-1], h.pairs[:h.Len()-1]
	}
	hole := 0
	for child := 1; child < h.Len(); hole, child = child, 2*child+1 {
		if child+1 < h.Len() && h.compare(h.pairs[child+1], h.pairs[child]) > 0 {
			child++
		}
		if h.compare(moving, h.pairs[child]) >= 0 {
			break
		}
		h.pairs[hole] = h.pairs[child]
	}
	if h.Len() > 0 {
		h.pairs[hole] = moving
	}
	top.last = h.Len() == 0 || h.compare(top, h.pairs[0]) != 0
	return top
}

// nextRound returns the next tasks, each a list of whole chunks.
func (h *pairHeap) nextRound() (tasks [][]runPair) {
	for held := 0; held < roundPairs && h.Len() > 0; {
		var task []runPair
		for products, full := 0, false; !full; {
			pair := h.take()
			task = append(task, pair)
			products += pair.products(h.f, h.g)
			full = pair.last && (products >= taskProducts || h.Len() == 0)
		}
		tasks = append(tasks, task)
		held += len(task)
	}
	return tasks
}

func concatenate(ctx context.Context, pieces []*terms) (*terms, error) {
	if len(pieces) == 1 {
		return pieces[0].measured(), nil
	}
	starts, largeStarts := make([]int, len(pieces)), make([]uint64, len(pieces))
	var large []*big.Int
	count := 0
	for i, piece := range pieces {
		starts[i], largeStarts[i] = count, uint64(len(large))
		count += piece.len()
		large = append(large, piece.large...)
	}
	whole := newTerms(pieces[0].variables, pieces[0].degree, count)
	whole.words, whole.monomials, whole.large = whole.words[:count], whole.monomials[:count*whole.layout.words], large
	err := work.Parallel(ctx, len(pieces), func(i int) error {
		copy(whole.monomials[starts[i]*whole.layout.words:], pieces[i].monomials)
		for k, w := range pieces[i].words {
			if w.hi == inLarge {
				w.lo += largeStarts[i]
			}
			whole.words[starts[i]+k] = w
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return whole.measured(), nil
}
