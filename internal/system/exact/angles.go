package exact

// Sines and cosines come from a table of angles. A new angle is first sought as a whole
// combination of those, plus a multiple of π/12. Otherwise its cosine becomes a free
// variable, and its sine a root of 1 - cos².

import (
	"math"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/locus"
	"github.com/nilform/nilform/poly"
)

// A turn is cos + i·sin.
type turn = linear.Complex[Number]

// An angle has its turn, which is found only if it is needed.
type angle struct {
	size   Number
	turn   func() (turn, error)
	cosine int // its variable, before that of the sine, or 0 if they are no constants of their own
}

func (f *Field) turnOf(a Number) (turn, error) {
	twelfth := f.Pi().Scale(big.NewRat(1, 12))
	sizes := []Number{twelfth}
	for _, known := range f.angles {
		sizes = append(sizes, known.size)
	}
	// A whole multiple of π/12 goes first, as it may be large.
	twelfths, rest := f.combination(a, sizes[:1])
	k := new(big.Int)
	if twelfths[0].IsInt() {
		a, k = rest, twelfths[0].Num()
	}
	weights, ok := f.simpleCombination(a, sizes, 1)
	if !ok && f.divideAngle(a) {
		return f.turnOf(f.Add(a, twelfth.Scale(new(big.Rat).SetInt(k))))
	}
	if !ok {
		times, size := asMultiple(a)
		f.addAngle(size)
		weights = append(make([]*big.Rat, len(sizes)), big.NewRat(int64(times), 1))
	} else {
		k = new(big.Int).Add(k, weights[0].Num())
	}
	product := f.twelfthsOfPi(int(new(big.Int).Mod(k, big.NewInt(24)).Int64()))
	for i, weight := range weights[1:] {
		if weight == nil || weight.Sign() == 0 {
			continue
		}
		factor, err := f.angles[i].turn()
		if err != nil {
			return product, err
		}
		product = f.turned(product, factor, int(weight.Num().Int64()))
	}
	return product, nil
}

// turned returns t·byⁿ.
func (f *Field) turned(t, by turn, n int) turn {
	if n < 0 {
		by.Im, n = by.Im.Neg(), -n
	}
	for range n {
		t = linear.Complexes[Number]{Real: General{f}}.Mul(t, by)
	}
	return t
}

func (f *Field) addAngle(size Number) turn {
	cosine := f.newConstant(locus.Constant{Function: formula.Cos, Argument: size}, poly.Poly{})
	sine := f.newConstant(locus.Constant{Function: formula.Sin, Argument: size}, poly.Poly{})
	t := turn{Re: variable(cosine), Im: variable(sine)}
	f.relate(sine, univariate{f.sub(f.Mul(t.Re, t.Re), integer(1)), {}, integer(1)})
	f.angles = append(f.angles, angle{size, func() (turn, error) { return t, nil }, cosine})
	// At p·π/n, the cosine of the n-fold angle is ±1.
	if c, ok := Constant(f.over(size, f.Pi())); ok && c.Denom().Cmp(big.NewInt(largestMultiple)) <= 0 {
		chebyshev := f.turned(turn{Re: integer(1)}, t, int(c.Denom().Int64())).Re
		equation := f.sub(chebyshev, integer(1-2*int64(c.Num().Bit(0))))
		f.relate(cosine, f.withoutRepeats(f.inPowersOf(cosine, equation)))
	}
	return t
}

// divideAngle replaces an angle of which a is a simple fraction by one of which both are
// multiples. It reports whether there was one.
func (f *Field) divideAngle(a Number) bool {
	const mostParts = 12
	for i, old := range f.angles {
		weights, ok := f.simpleCombination(a, []Number{old.size}, mostParts)
		if !ok || old.cosine == 0 || f.isAlgebraic(old.cosine) {
			continue
		}
		parts := weights[0].Denom().Int64()
		whole := f.turned(turn{Re: integer(1)}, f.addAngle(old.size.Scale(big.NewRat(1, parts))), int(parts))
		f.relate(old.cosine+1, univariate{whole.Im.Neg(), integer(1)})
		f.relate(old.cosine, univariate{whole.Re.Neg(), integer(1)})
		f.angles = slices.Delete(f.angles, i, i+1)
		return true
	}
	return false
}

// twelfthsOfPi returns the turn of k·π/12, for k from 0.
func (f *Field) twelfthsOfPi(k int) turn {
	halfRoot := func(n int64) Number { return f.number(f.squareRoot(integer(n))).Scale(big.NewRat(1, 2)) }
	switch {
	case k >= 6:
		less := f.twelfthsOfPi(k - 6)
		return turn{Re: less.Im.Neg(), Im: less.Re}
	case k > 3:
		complement := f.twelfthsOfPi(6 - k)
		return turn{Re: complement.Im, Im: complement.Re}
	case k == 3:
		return turn{Re: halfRoot(2), Im: halfRoot(2)}
	case k == 2:
		return turn{Re: halfRoot(3), Im: halfRoot(1)}
	case k == 1:
		sum, difference := f.Add(halfRoot(6), halfRoot(2)), f.sub(halfRoot(6), halfRoot(2))
		return turn{Re: sum.Scale(big.NewRat(1, 2)), Im: difference.Scale(big.NewRat(1, 2))}
	}
	return turn{Re: integer(1)}
}

// arc returns asin a or atan a.
func (f *Field) arc(function formula.Function, a Number) (Number, error) {
	if hasMinusSign(a) {
		size, err := f.arc(function, a.Neg())
		return size.Neg(), err
	}
	if size, ok := f.arcInTwelfths(function, a); ok {
		return size, nil
	}
	square := f.Mul(a, a)
	var domain poly.Poly
	findTurn := func() (turn, error) {
		cosine, err := f.Power(f.Add(integer(1), square), f.Rational(big.NewRat(-1, 2)))
		return turn{Re: cosine, Im: f.Mul(a, cosine)}, err
	}
	if function == formula.Asin {
		var err error
		if domain, err = f.requirePositive(f.sub(integer(1), square)); err != nil {
			return a, err
		}
		findTurn = func() (turn, error) {
			cosine, err := f.squareRoot(f.sub(integer(1), square))
			return turn{Re: cosine, Im: a}, err
		}
	}
	size := variable(f.newConstant(locus.Constant{Function: function, Argument: a}, domain))
	f.angles = append(f.angles, angle{size: size, turn: findTurn})
	return size, nil
}

// arcInTwelfths guesses a multiple of π/12 in floating point, and then proves it.
func (f *Field) arcInTwelfths(function formula.Function, a Number) (size Number, ok bool) {
	value, ok := f.Set().Value(f.ctx, f.Presented(a), 53)
	if !ok {
		return size, false
	}
	x, _ := value.Float64()
	guess := math.Atan(x)
	if function == formula.Asin {
		guess = math.Asin(x)
	}
	k := math.Round(guess * 12 / math.Pi)
	if !(math.Abs(guess*12/math.Pi-k) < 1e-6) {
		return size, false
	}
	t := f.twelfthsOfPi((int(k) + 24) % 24)
	if function == formula.Atan {
		a = f.Mul(a, t.Re)
	}
	return f.Pi().Scale(big.NewRat(int64(k), 12)), f.IsZero(f.sub(t.Im, a))
}
