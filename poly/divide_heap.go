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

	taken   int          // terms of f
	next    []int        // for each term of g, the term of the quotient that it multiplies next
	heap    monomialHeap // of those products
	waiting []int        // terms of g whose next term of the quotient is not yet known
	sum     tally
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
	d.heap = newMonomialHeap(d.f.layout, g.len())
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
	for h.taken < h.f.len() || !h.heap.isEmpty() {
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
		isDue := h.quotient.len()*h.g.len() > testAt || size > room
		if isDue && !tested {
			testAt *= growth
			var err error
			tested, err = d.testImages(ctx, testAt)
			if err != nil {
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
		copy(monomial, d.heap.of(d.heap.top()))
	}
	for d.heap.topIs(monomial) {
		j := d.heap.top()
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
	return d.heap.isEmpty() || compareMonomials(d.f.monomial(i), d.heap.of(d.heap.top())) >= 0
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
		d.heap.push(j)
	}
	d.waiting = d.waiting[:0]
	return true
}

// setProduct gives term j of g its next product in the heap.
func (d *heapDivision) setProduct(j int) {
	multiplyMonomials(d.heap.of(j), d.g.monomial(j), d.quotient.monomial(d.next[j]))
}

// advance moves the top of the heap on to the next term of the quotient.
func (d *heapDivision) advance() {
	j := d.heap.top()
	d.next[j]++
	if d.next[j] < d.quotient.len() {
		d.setProduct(j)
		d.heap.replaceTop()
	} else {
		d.waiting = append(d.waiting, j)
		d.heap.pop()
	}
}
