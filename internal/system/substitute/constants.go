package substitute

import (
	"context"
	"errors"
	"math"
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/ball"
	"github.com/nilform/nilform/poly"
)

// An arithmetic computes with fractions, and keeps its first error.
type arithmetic struct {
	ctx       context.Context
	err       error
	symbols   int
	precision uint // to which numbers are rounded, or 0
	widest    int
}

func (a *arithmetic) isApproximate() bool { return a.precision > 0 }

func (a *arithmetic) fail(err error) {
	if a.err == nil {
		a.err = err
	}
}

func (a *arithmetic) keep(f poly.Fraction, err error) poly.Fraction {
	a.fail(err)
	return f
}

// kept rounds a result of arithmetic, for a check at a sample.
func (a *arithmetic) kept(f poly.Fraction) poly.Fraction {
	if a.isPrecise() {
		return a.shortened(f)
	}
	return f
}

func (a *arithmetic) add(f, g poly.Fraction) poly.Fraction {
	sum := a.keep(f.Add(a.ctx, g))
	if a.isPrecise() && a.isNoise(sum.Numerator().Coefficient(), f.Numerator().Coefficient()) {
		return poly.Fraction{}
	}
	return a.kept(sum)
}

func (a *arithmetic) mul(f, g poly.Fraction) poly.Fraction { return a.kept(a.keep(f.Mul(a.ctx, g))) }
func (a *arithmetic) div(f, g poly.Fraction) poly.Fraction { return a.kept(a.keep(f.Div(a.ctx, g))) }

// wholeIfNear returns the integer from which only rounding keeps f, or else f.
func (a *arithmetic) wholeIfNear(f poly.Fraction) poly.Fraction {
	if !a.isPrecise() {
		return f
	}
	if whole := rational(int64(math.Round(a.float(f))), 1); a.add(f, whole.Neg()).IsZero() {
		return whole
	}
	return f
}

func asRational(f poly.Fraction) (*big.Rat, bool) {
	if f.Numerator().NumVariables() > 0 || f.Denominator().NumVariables() > 0 {
		return nil, false
	}
	return f.Numerator().Coefficient(), true
}

func asInteger(f poly.Fraction) (int, bool) {
	c, ok := asRational(f)
	if !ok || !c.IsInt() || !c.Num().IsInt64() {
		return 0, false
	}
	return int(c.Num().Int64()), true
}

// sample returns the value of f where π is π, and the other variables have positive
// values without a pattern.
func (a *arithmetic) sample(f poly.Fraction) *big.Rat {
	if c, ok := asRational(f); ok {
		return c
	}
	point := make([]*big.Rat, a.symbols+1)
	for i := range point {
		point[i] = new(big.Rat).SetFloat64(math.Sqrt(float64(i) + 1.3))
	}
	point[a.symbols].SetFloat64(math.Pi)
	value, err := f.Evaluate(point...)
	if err != nil {
		a.fail(err)
		return new(big.Rat)
	}
	return value
}

// sign takes each factor with symbols to be positive, as root does.
func (a *arithmetic) sign(f poly.Fraction) int64 {
	if f.IsZero() {
		return 0
	}
	constant, factors, err := f.Numerator().Mul(f.Denominator()).SquareFreeFactors(a.ctx)
	if err != nil {
		a.fail(err)
		return 0
	}
	sign := constant.Sign()
	for _, factor := range factors {
		if factor.Power%2 == 1 && a.isFreeOfSymbols(factor.Base) {
			sign *= a.sample(factor.Base.Fraction()).Sign()
		}
	}
	return int64(sign)
}

func (a *arithmetic) float(f poly.Fraction) float64 {
	x, _ := a.sample(f).Float64()
	return x
}

// shortened rounds f, if the arithmetic is approximate.
func (a *arithmetic) shortened(f poly.Fraction) poly.Fraction {
	if a.isApproximate() {
		return a.rounded(new(big.Float).SetPrec(a.precision).SetRat(a.sample(f)))
	}
	return f
}

// guardBits are those that the value of a function has beyond the precision.
const guardBits = 96

func (a *arithmetic) ball(f poly.Fraction) ball.Ball {
	return ball.FromRat(a.sample(f), a.precision+guardBits)
}

func (a *arithmetic) fromBall(x ball.Ball) poly.Fraction {
	if !x.IsKnown() {
		a.fail(errors.New("a value is not a finite real number"))
		return poly.Fraction{}
	}
	return a.rounded(x.Mid())
}

func (a *arithmetic) pi() poly.Fraction {
	if a.isApproximate() {
		return a.fromBall(ball.Pi(a.precision + guardBits))
	}
	return poly.Var(a.symbols + 1).Fraction()
}

var errIrrational = errors.New("a value is no quotient of polynomials")

// apply returns f(x).
func (a *arithmetic) apply(f formula.Function, x poly.Fraction) poly.Fraction {
	if value, ok := a.special(f, x); ok {
		return value
	}
	if !a.isApproximate() {
		a.fail(errIrrational)
		return x
	}
	value := a.ball(x).Apply(f)
	mayCancel := f == formula.Sin || f == formula.Cos || f == formula.Tan || f == formula.Log
	if mayCancel && value.IsKnown() && math.Abs(a.float(x)) > 0.5 {
		if c, _ := value.Mid().Rat(nil); a.isNoise(c, big.NewRat(1, 1)) {
			return poly.Fraction{}
		}
	}
	return a.fromBall(value)
}

// special has the values at 0, at ±1 and at multiples of π/2 that are rational, or such multiples.
func (a *arithmetic) special(f formula.Function, x poly.Fraction) (value poly.Fraction, ok bool) {
	quarter := func(n int) poly.Fraction { return a.pi().Scale(big.NewRat(int64(n), 2)) }
	n, isInteger := asInteger(a.wholeIfNear(x))
	switch f {
	case formula.Sin, formula.Cos, formula.Tan:
		n, ok = asInteger(a.div(x, quarter(1)))
		if f == formula.Cos {
			n++
		}
		sines := []int64{0, 1, 0, -1}
		return rational(sines[n&3], 1), ok && (f != formula.Tan || n%2 == 0)
	case formula.Asin:
		return quarter(n), isInteger && -1 <= n && n <= 1
	case formula.Acos:
		return quarter(1 - n), isInteger && -1 <= n && n <= 1
	case formula.Log, formula.Acosh:
		return value, isInteger && n == 1
	case formula.Exp, formula.Cosh:
		return rational(1, 1), x.IsZero()
	}
	return value, x.IsZero()
}

// power returns base^exponent.
func (a *arithmetic) power(base, exponent poly.Fraction) poly.Fraction {
	n, isInteger := asInteger(exponent)
	switch {
	case isInteger && (!a.isApproximate() || base.IsZero() || max(n, -n) <= 2):
		return a.shortened(a.keep(base.Pow(a.ctx, n)))
	case isInteger && n > 0:
		return a.fromBall(a.ball(base).Raised(n))
	case isInteger:
		return a.div(rational(1, 1), a.power(base, exponent.Neg()))
	case base.IsZero() || base.Equal(rational(1, 1)):
		return base
	case a.isApproximate():
		return a.fromBall(a.ball(base).Pow(a.ball(exponent)))
	}
	e, ok := asRational(exponent)
	if !ok {
		a.fail(errIrrational)
		return base
	}
	order := int(e.Denom().Int64())
	above, okAbove := a.root(base.Numerator(), order)
	below, okBelow := a.root(base.Denominator(), order)
	if !okAbove || !okBelow {
		a.fail(errIrrational)
		return base
	}
	return a.keep(a.div(above, below).Pow(a.ctx, int(e.Num().Int64())))
}

// root takes each factor with symbols to be positive, as the result states.
func (a *arithmetic) root(p poly.Poly, order int) (root poly.Fraction, ok bool) {
	root = rational(1, 1)
	constant, factors, err := p.SquareFreeFactors(a.ctx)
	if err != nil {
		a.fail(err)
		return root, false
	}
	for _, factor := range factors {
		if factor.Power%order != 0 {
			return root, false
		}
		base := factor.Base.Fraction()
		if a.isFreeOfSymbols(factor.Base) && a.sign(base) < 0 {
			base = base.Neg()
		}
		root = a.mul(root, a.keep(base.Pow(a.ctx, factor.Power/order)))
	}
	above, okAbove := integerRoot(constant.Num(), order)
	below, okBelow := integerRoot(constant.Denom(), order)
	if !okAbove || !okBelow {
		return root, false
	}
	return root.Scale(new(big.Rat).SetFrac(above, below)), true
}

func (a *arithmetic) isFreeOfSymbols(p poly.Poly) bool {
	for v := 1; v <= a.symbols; v++ {
		if p.DegreeIn(v) > 0 {
			return false
		}
	}
	return true
}

// integerRoot finds the root bit by bit.
func integerRoot(n *big.Int, order int) (root *big.Int, ok bool) {
	root = new(big.Int)
	compare := func() int { return new(big.Int).Exp(root, big.NewInt(int64(order)), nil).Cmp(n) }
	for bit := (n.BitLen() - 1) / order; bit >= 0; bit-- {
		root.SetBit(root, bit, 1)
		if compare() > 0 {
			root.SetBit(root, bit, 0)
		}
	}
	return root, compare() == 0
}
