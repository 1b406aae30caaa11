package poly

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"sync"

	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/kernel/modpoly"
	"github.com/nilform/nilform/internal/work"
)

// newRing allows the arithmetic modulo one prime a few seconds under the default limit.
func newRing(ctx context.Context, field modp.Field) *modpoly.Ring {
	const multiplicationsPerTerm = 256
	size := min(work.PolynomialSize.Max(ctx), math.MaxInt/multiplicationsPerTerm)
	return modpoly.NewRing(ctx, field, size*multiplicationsPerTerm)
}

// A primeSequence counts down the primes from modp.First.
type primeSequence struct{ used int }

// knownPrimes saves the search for a prime, which costs more than a small divisor does.
var knownPrimes = struct {
	sync.Mutex
	list []modp.Field
}{list: []modp.Field{modp.First}}

func (s *primeSequence) next() modp.Field {
	knownPrimes.Lock()
	defer knownPrimes.Unlock()
	if s.used == len(knownPrimes.list) {
		knownPrimes.list = append(knownPrimes.list, knownPrimes.list[s.used-1].Next())
	}
	s.used++
	return knownPrimes.list[s.used-1]
}

// interpolatedGCD cancels the common factors of p and q that have one main variable.
// The bounds on the degrees of the divisor are positive for the variables of p and q.
//
// A result is right because it divides both and reaches the bound in the main variable.
// Where that cannot be had from these primes, the error is modpoly.ErrUnlucky.
func interpolatedGCD(ctx context.Context, p, q Poly, bounds []int, primes *primeSequence) (cancellation, error) {
	// The variables that occur are numbered anew, with the main one first.
	order := []int{mainVariable(p.terms, q.terms, bounds)}
	place := make([]int, len(bounds))
	for v, bound := range bounds {
		if bound > 0 && v != order[0] {
			place[v] = len(order)
			order = append(order, v)
		}
	}
	forth := func(v, e int) (int, int) { return place[v], e }
	back := func(v, e int) (int, int) { return order[v], e }
	placedBounds := make([]int, len(order))
	for k, v := range order {
		placedBounds[k] = bounds[v]
	}

	lift, err := newDivisorLift(ctx, p.mapped(forth).normal(), q.mapped(forth).normal(), placedBounds)
	if err != nil {
		return cancellation{}, err
	}
	for {
		multiple, err := lift.nextGuess(ctx, primes)
		if err != nil {
			return cancellation{}, err
		}
		_, common, err := multiple.splitContent(ctx, 0)
		if err != nil {
			return cancellation{}, err
		}
		c, err := cancelDivisor(ctx, p, q, common.mapped(back).normal())
		if !errors.Is(err, ErrNotDivisible) {
			return c, err
		}
	}
}

// mainVariable chooses the variable with the shortest leading coefficient, which
// keeps the multiple that is interpolated small, and then the highest bound.
func mainVariable(f, g *terms, bounds []int) int {
	best, shortest := 0, math.MaxInt
	for v, bound := range bounds {
		if bound == 0 {
			continue
		}
		length := min(f.leadingLength(v), g.leadingLength(v))
		if length < shortest || length == shortest && bound > bounds[best] {
			best, shortest = v, length
		}
	}
	return best
}

// leadingLength returns the number of terms that have the highest power of variable v.
func (t *terms) leadingLength(v int) (length int) {
	highest := 0
	for i := range t.len() {
		e := t.exponent(i, v)
		if e > highest {
			highest, length = e, 0
		}
		if e == highest {
			length++
		}
	}
	return length
}

// A divisorLift joins the images of a multiple H of the divisor of f and g, by the
// Chinese remainder theorem. The leading coefficient of H in x1 is lead.
type divisorLift struct {
	f, g, lead Poly
	divisor    *modpoly.Divisor // nil before the first prime
	degrees    []int            // bounds for H

	coefficients modp.Lift // of H, once they are less than half the modulus
	mostBits     int       // of a coefficient of H
}

func newDivisorLift(ctx context.Context, f, g Poly, bounds []int) (*divisorLift, error) {
	leadF, leadG := f.slabs(0)[0].coefficient, g.slabs(0)[0].coefficient
	lead, err := GCD(ctx, leadF, leadG)
	if err != nil {
		return nil, err
	}
	l := &divisorLift{f: f, g: g, lead: lead.scaled(ratio{gcd(leadF.scale.num, leadG.scale.num), one})}
	// H is the divisor times a factor of the leading coefficient of each cofactor.
	// So its degrees and its Mahler measure are at most those of f. A coefficient is at
	// most that measure times 2 to the sum of the degrees (Mahler's inequality).
	n := len(bounds)
	inF, inG, inLead := f.terms.degrees(n), g.terms.degrees(n), lead.terms.degrees(n)
	l.mostBits = f.terms.bits + bits.Len(uint(f.Len()))
	for v, bound := range bounds {
		l.degrees = append(l.degrees, min(bound+inLead[v], inF[v], inG[v]))
		l.mostBits += l.degrees[v]
	}
	return l, nil
}

// nextGuess takes primes until all coefficients lie well below the modulus.
func (l *divisorLift) nextGuess(ctx context.Context, primes *primeSequence) (Poly, error) {
	const margin = 16 // bits, which make a wrong guess rare
	for l.coefficients.Bits() <= l.mostBits+margin+1 {
		field := primes.next()
		image, err := l.image(newRing(ctx, field))
		if err != nil {
			return Poly{}, err
		}
		l.coefficients.Add(field, image)
		longest := l.longestCoefficient()
		if longest+margin < l.coefficients.Bits() {
			return l.polynomial(), nil
		}
		size := estimateSize(float64(len(image)), l.f.terms.layout, float64(longest))
		if err := work.PolynomialSize.Check(ctx, int(size)); err != nil {
			return Poly{}, err
		}
	}
	return Poly{}, modpoly.ErrUnlucky
}

func (l *divisorLift) image(r *modpoly.Ring) ([]uint64, error) {
	var inputs [3]modpoly.Poly
	var residues [3][]uint64
	for k, p := range []Poly{l.f, l.g, l.lead} {
		inputs[k] = p.modulo(r.Field, nil)
		residues[k] = inputs[k].Coefficients
	}
	if l.divisor == nil {
		l.divisor = modpoly.NewDivisor(inputs, l.degrees)
	}
	return l.divisor.Image(r, residues)
}

func (l *divisorLift) longestCoefficient() (length int) {
	for _, c := range l.coefficients.Integers() {
		length = max(length, c.BitLen())
	}
	return length
}

func (l *divisorLift) polynomial() Poly {
	var summands []Poly
	for i, c := range l.coefficients.Integers() {
		term := unit.timesMonomial(l.divisor.Exponents(i), nil)
		summands = append(summands, term.scaled(ratio{copyOfBig(&c), one}))
	}
	return Sum(summands...)
}
