package poly

// This division finds the terms of the quotient from the largest down. The next
// one is the largest term of f − (quotient so far)·g over the leading term of g.
// That difference is never written out: a heap holds, for each term of g, its next
// product with a term of the quotient (Johnson, 1974).
//
// By Gauss's lemma the quotient of primitive polynomials has integer coefficients.
// So the first term that is not whole, or whose exponents no quotient could have,
// shows that there is none.

import (
	"context"

	"github.com/nilform/nilform/internal/work"
)

// A heapDivision is the state of dividing f by g. All three polynomials have one layout.
type heapDivision struct {
	f, g, quotient *terms
	minusLead      integer // of g
	highest        []int   // the quotient's degree in each variable

	taken    int      // terms of f
	next     []int    // for each term of g, the term of the quotient that it multiplies next
	products []uint64 // and the monomial of that product
	heap     []int    // terms of g, by falling product
	waiting  []int    // terms of g whose next term of the quotient is not yet known
	sum      tally
}

func newHeapDivision(whole *division) *heapDivision {
	// No exponent of a product passes that of f, so the layout of f has room.
	f, g := whole.p.terms, whole.q.terms
	d := &heapDivision{
		f:         f.widened(f.variables, f.degree),
		g:         g.widened(f.variables, f.degree),
		quotient:  newTerms(f.variables, f.degree, f.len()),
		minusLead: g.coefficient(0).neg(),
		highest:   make([]int, f.variables),
		next:      make([]int, g.len()),
	}
	for v := range d.highest {
		d.highest[v] = whole.inP[v] - whole.inQ[v]
	}
	d.products = make([]uint64, g.len()*d.f.layout.words)
	for j := 1; j < g.len(); j++ {
		d.waiting = append(d.waiting, j)
	}
	return d
}

func (d *division) byHeap(ctx context.Context) (Poly, error) {
	h, poller := newHeapDivision(d), work.NewPoller(ctx)
	monomial := make([]uint64, h.f.layout.words)
	size, room := 0.0, float64(work.PolynomialSize.Max(ctx))
	// A division that fails might run on for long. Images are tested once it has cost
	// as much as they do, and again with a larger budget for as long as they give up.
	const growth = 16
	testAt, tested := 2*h.f.len()+256, false
	for h.taken < h.f.len() || len(h.heap) > 0 {
		if poller.Stopped() {
			return Poly{}, poller.Err()
		}
		c := h.takeLargest(monomial)
		if c.isZero() {
			continue
		}
		if !h.extend(monomial, c) {
			return Poly{}, ErrNotDivisible
		}
		size += estimateSize(1, h.f.layout, float64(c.bitLen()))
		if !tested && (h.quotient.len()*h.g.len() > testAt || size > room) {
			testAt *= growth
			var err error
			if tested, err = d.testImages(ctx, testAt); err != nil {
				return Poly{}, err
			}
		}
		if size > room {
			return Poly{}, work.PolynomialSize.Exceeded(ctx)
		}
	}
	return Poly{scale: d.p.scale.mul(d.q.scale.inverse()), terms: h.quotient.tightened()}, nil
}

// takeLargest finds the largest monomial left, and returns its coefficient in quotient·g − f.
func (d *heapDivision) takeLargest(monomial []uint64) integer {
	if d.comesFirst(d.taken) {
		copy(monomial, d.f.monomial(d.taken))
		d.sum.add(d.f.coefficient(d.taken), small(-1))
		d.taken++
	} else {
		copy(monomial, d.product(d.heap[0]))
	}
	for len(d.heap) > 0 && compareMonomials(d.product(d.heap[0]), monomial) == 0 {
		j := d.heap[0]
		d.sum.add(d.g.coefficient(j), d.quotient.coefficient(d.next[j]))
		d.advance()
	}
	return d.sum.take()
}

// comesFirst reports whether f has a term i that no waiting product is above.
func (d *heapDivision) comesFirst(i int) bool {
	if i == d.f.len() {
		return false
	}
	return len(d.heap) == 0 || compareMonomials(d.f.monomial(i), d.product(d.heap[0])) >= 0
}

// extend gives the quotient the term that cancels -c·monomial, if it can have one.
func (d *heapDivision) extend(monomial []uint64, c integer) bool {
	c, exact := c.exactQuo(d.minusLead)
	if !exact {
		return false
	}
	lead := d.g.monomial(0)
	for v := d.f.first; v < d.f.variables; v++ {
		if e := d.f.get(monomial, v) - d.f.get(lead, v); e < 0 || e > d.highest[v] {
			return false
		}
	}
	added := d.quotient.push(monomial, c)
	for k := range added {
		added[k] -= lead[k]
	}
	for _, j := range d.waiting {
		d.setProduct(j)
		d.heap = append(d.heap, j)
		d.siftUp()
	}
	d.waiting = d.waiting[:0]
	return true
}

func (d *heapDivision) product(j int) []uint64 {
	n := d.f.layout.words
	return d.products[j*n : (j+1)*n]
}

func (d *heapDivision) setProduct(j int) {
	product, a, b := d.product(j), d.g.monomial(j), d.quotient.monomial(d.next[j])
	for k := range product {
		product[k] = a[k] + b[k]
	}
}

// advance moves the top of the heap on to the next term of the quotient.
func (d *heapDivision) advance() {
	j := d.heap[0]
	d.next[j]++
	if d.next[j] < d.quotient.len() {
		d.setProduct(j)
	} else {
		d.waiting = append(d.waiting, j)
		last := len(d.heap) - 1
		d.heap[0] = d.heap[last]
		d.heap = d.heap[:last]
	}
	d.siftDown()
}

// above reports whether place a of the heap has a larger product than place b.
func (d *heapDivision) above(a, b int) bool {
	return compareMonomials(d.product(d.heap[a]), d.product(d.heap[b])) > 0
}

func (d *heapDivision) siftUp() {
	for at := len(d.heap) - 1; at > 0 && d.above(at, (at-1)/2); at = (at - 1) / 2 {
		d.heap[at], d.heap[(at-1)/2] = d.heap[(at-1)/2], d.heap[at]
	}
}

func (d *heapDivision) siftDown() {
	for at := 0; 2*at+1 < len(d.heap); {
		child := 2*at + 1
		if child+1 < len(d.heap) && d.above(child+1, child) {
			child++
		}
		if !d.above(child, at) {
			return
		}
		d.heap[at], d.heap[child] = d.heap[child], d.heap[at]
		at = child
	}
}
