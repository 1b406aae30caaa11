package poly

// Exact division finds the terms of the quotient from the largest down. The next
// one is the largest term of f − (quotient so far)·g over the leading term of g.
// That difference is never written out: a heap holds, for each term of g, its next
// product with a term of the quotient (Johnson, 1974).
//
// By Gauss's lemma the quotient of primitive polynomials has integer coefficients.
// So the first term that is not whole, or whose exponents no quotient could have,
// shows that there is none.

import (
	"context"
	"errors"

	"github.com/nilform/nilform/internal/work"
)

var (
	// ErrNotDivisible matches the error of an exact division that leaves a remainder.
	ErrNotDivisible = errors.New("the division of polynomials leaves a remainder")
	// ErrDivisionByZero matches the errors for a divisor or denominator that is 0.
	ErrDivisionByZero = errors.New("division by zero")
)

// Divide returns p/q if that is a polynomial. Otherwise the error matches
// [ErrNotDivisible], or [ErrDivisionByZero] if q is 0. Most divisions that fail
// do so at once, so Divide also serves as a test.
func (p Poly) Divide(ctx context.Context, q Poly) (Poly, error) {
	if q.IsZero() {
		return Poly{}, ErrDivisionByZero
	}
	if err := ctx.Err(); err != nil {
		return Poly{}, err
	}
	if p.IsZero() || q.isConstant() {
		return p.scaled(q.scale.inverse()), nil
	}
	quotient, err := divideTerms(ctx, p.terms, q.terms)
	if err != nil {
		return Poly{}, err
	}
	return Poly{scale: p.scale.mul(q.scale.inverse()), terms: quotient}, nil
}

// divideTerms divides polynomials that are primitive with positive leading coefficients.
func divideTerms(ctx context.Context, f, g *terms) (*terms, error) {
	if !mayDivide(g, f) {
		return nil, ErrNotDivisible
	}
	d := newDivision(f, g)
	if d == nil {
		return nil, ErrNotDivisible
	}
	return d.run(ctx)
}

// mayDivide makes the cheap tests that g must pass to divide f. The first and last
// terms of a product are the products of those of its factors, and so are its values.
func mayDivide(g, f *terms) bool {
	if g.first < f.first || g.variables > f.variables {
		return false
	}
	if !termDivides(g, 0, f, 0) || !termDivides(g, g.len()-1, f, f.len()-1) {
		return false
	}
	return g.len() == 1 || g.valueAtOnes().divides(f.valueAtOnes())
}

// termDivides reports whether term j of g divides term i of f, which has all its variables.
func termDivides(g *terms, j int, f *terms, i int) bool {
	for v := g.first; v < g.variables; v++ {
		if g.exponent(j, v) > f.exponent(i, v) {
			return false
		}
	}
	return g.coefficient(j).divides(f.coefficient(i))
}

func (t *terms) valueAtOnes() (sum integer) {
	for i := range t.len() {
		sum = sum.add(t.coefficient(i))
	}
	return sum
}

// A division is the state of dividing f by g. All three polynomials have one layout.
type division struct {
	f, g, quotient *terms
	highest        []int // the quotient's degree in each variable

	next     []int    // for each term of g, the term of the quotient that it multiplies next
	products []uint64 // and the monomial of that product
	heap     []int    // terms of g, by falling product
	waiting  []int    // terms of g whose next term of the quotient is not yet known
}

// newDivision returns nil if the degrees rule out a quotient.
func newDivision(f, g *terms) *division {
	highest := f.degrees(f.variables)
	for v, e := range g.degrees(f.variables) {
		if highest[v] < e {
			return nil
		}
		highest[v] -= e
	}
	// No exponent of a product passes that of f, so the layout of f has room.
	d := &division{f: f.widened(f.variables, f.degree), g: g.widened(f.variables, f.degree), highest: highest}
	d.quotient = newTerms(f.variables, f.degree, f.len()/g.len()+1)
	d.next = make([]int, g.len())
	d.products = make([]uint64, g.len()*d.f.layout.words)
	for j := 1; j < g.len(); j++ {
		d.waiting = append(d.waiting, j)
	}
	return d
}

func (d *division) run(ctx context.Context) (*terms, error) {
	poller := work.NewPoller(ctx)
	room := work.PolynomialSize.Max(ctx) * termBytes
	monomial := make([]uint64, d.f.layout.words)
	for i := 0; i < d.f.len() || len(d.heap) > 0; {
		var c integer
		if d.comesFirst(i) {
			copy(monomial, d.f.monomial(i))
			c = d.f.coefficient(i)
			i++
		} else {
			copy(monomial, d.product(d.heap[0]))
		}
		for len(d.heap) > 0 && compareMonomials(d.product(d.heap[0]), monomial) == 0 {
			if poller.Stopped() {
				return nil, poller.Err()
			}
			j := d.heap[0]
			c = c.add(d.g.coefficient(j).mul(d.quotient.coefficient(d.next[j])).neg())
			d.advance()
		}
		if c.isZero() {
			continue
		}
		if !d.extend(monomial, c) {
			return nil, ErrNotDivisible
		}
		room -= max(termBytes, 8*len(monomial)+c.bitLen()/8)
		if room < 0 {
			return nil, work.PolynomialSize.Exceeded(ctx)
		}
	}
	_, degree := d.quotient.degreeRange()
	d.quotient.measured()
	return d.quotient.widened(d.quotient.variables, degree), nil
}

// comesFirst reports whether f has a term i that no waiting product is above.
func (d *division) comesFirst(i int) bool {
	if i == d.f.len() {
		return false
	}
	return len(d.heap) == 0 || compareMonomials(d.f.monomial(i), d.product(d.heap[0])) >= 0
}

// extend gives the quotient the term that cancels c·monomial, if it can have one.
func (d *division) extend(monomial []uint64, c integer) bool {
	c, exact := c.exactQuo(d.g.coefficient(0))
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

func (d *division) product(j int) []uint64 {
	n := d.f.layout.words
	return d.products[j*n : (j+1)*n]
}

func (d *division) setProduct(j int) {
	product, a, b := d.product(j), d.g.monomial(j), d.quotient.monomial(d.next[j])
	for k := range product {
		product[k] = a[k] + b[k]
	}
}

// advance moves the top of the heap on to the next term of the quotient.
func (d *division) advance() {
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
func (d *division) above(a, b int) bool {
	return compareMonomials(d.product(d.heap[a]), d.product(d.heap[b])) > 0
}

func (d *division) siftUp() {
	for at := len(d.heap) - 1; at > 0 && d.above(at, (at-1)/2); at = (at - 1) / 2 {
		d.heap[at], d.heap[(at-1)/2] = d.heap[(at-1)/2], d.heap[at]
	}
}

func (d *division) siftDown() {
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
