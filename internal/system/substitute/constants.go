package substitute

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/poly"
)

// An arithmetic computes with fractions, and keeps its first error.
type arithmetic struct {
	ctx         context.Context
	err         error
	symbols     int
	approximate bool
	irrationals []string // that the variables after π stand for
}

func (a *arithmetic) fail(err error) {
	if a.err == nil {
		a.err = err
	}
}

func (a *arithmetic) keep(f poly.Fraction, err error) poly.Fraction {
	a.fail(err)
	return f
}

func (a *arithmetic) add(f, g poly.Fraction) poly.Fraction { return a.keep(f.Add(a.ctx, g)) }
func (a *arithmetic) mul(f, g poly.Fraction) poly.Fraction { return a.keep(f.Mul(a.ctx, g)) }
func (a *arithmetic) div(f, g poly.Fraction) poly.Fraction { return a.keep(f.Div(a.ctx, g)) }

func asRational(f poly.Fraction) (*big.Rat, bool) {
	c, err := f.Evaluate()
	return c, err == nil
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
	point := make([]*big.Rat, a.symbols+1+len(a.irrationals))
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

func (a *arithmetic) fromFloat(x float64) poly.Fraction {
	c := new(big.Rat).SetFloat64(x)
	if c == nil {
		a.fail(errors.New("a value is not a finite number"))
		return poly.Fraction{}
	}
	return poly.Const(c).Fraction()
}

// shortened rounds f, if the arithmetic is approximate.
func (a *arithmetic) shortened(f poly.Fraction) poly.Fraction {
	if a.approximate {
		return a.fromFloat(a.float(f))
	}
	return f
}

func (a *arithmetic) pi() poly.Fraction { return a.shortened(poly.Var(a.symbols + 1).Fraction()) }

// irrational returns the variable that stands for a constant.
func (a *arithmetic) irrational(description string) poly.Fraction {
	if !slices.Contains(a.irrationals, description) {
		a.irrationals = append(a.irrationals, description)
	}
	return poly.Var(a.symbols + 2 + slices.Index(a.irrationals, description)).Fraction()
}

var floatFunctions = map[formula.Function]func(float64) float64{
	formula.Acos: math.Acos, formula.Acosh: math.Acosh, formula.Asin: math.Asin, formula.Asinh: math.Asinh,
	formula.Atan: math.Atan, formula.Atanh: math.Atanh, formula.Cos: math.Cos, formula.Cosh: math.Cosh,
	formula.Erf: math.Erf, formula.Exp: math.Exp, formula.Log: math.Log, formula.Sin: math.Sin,
	formula.Sinh: math.Sinh, formula.Tan: math.Tan, formula.Tanh: math.Tanh,
}

// apply returns f(x). The exact values are few (Lindemann, Niven): x and f(x) are
// then whole twelfths, of 1 or of π. So among those, floating point tells them.
func (a *arithmetic) apply(f formula.Function, x poly.Fraction) poly.Fraction {
	if a.approximate {
		return a.fromFloat(floatFunctions[f](a.float(x)))
	}
	in, out := rational(1, 12), rational(1, 12)
	switch f {
	case formula.Sin, formula.Cos, formula.Tan:
		in = a.mul(in, a.pi())
	case formula.Asin, formula.Acos, formula.Atan:
		out = a.mul(out, a.pi())
	}
	if n, ok := asInteger(a.div(x, in)); ok {
		isPeriodic := !in.Equal(rational(1, 12))
		if isPeriodic {
			n %= 24
		}
		if isPeriodic || -12 <= n && n <= 12 {
			value := floatFunctions[f](float64(n)*a.float(in)) / a.float(out)
			if whole := math.Round(value); math.Abs(value-whole) < 1e-12 {
				return a.mul(out, rational(int64(whole), 1))
			}
		}
	}
	if negated := x.Neg(); f == formula.Exp && negated.String() > x.String() {
		return a.div(rational(1, 1), a.irrational(fmt.Sprint(f, " ", negated)))
	}
	return a.irrational(fmt.Sprint(f, " ", x))
}

// power returns base^exponent.
func (a *arithmetic) power(base, exponent poly.Fraction) poly.Fraction {
	if a.approximate {
		return a.fromFloat(math.Pow(a.float(base), a.float(exponent)))
	}
	if n, ok := asInteger(exponent); ok {
		return a.keep(base.Pow(a.ctx, n))
	}
	if base.IsZero() || base.Equal(rational(1, 1)) {
		return base
	}
	e, ok := asRational(exponent)
	if !ok {
		return a.irrational(fmt.Sprint(base, " to ", exponent))
	}
	order := int(e.Denom().Int64())
	above, okAbove := a.root(base.Numerator(), order)
	below, okBelow := a.root(base.Denominator(), order)
	root := a.div(above, below)
	if !okAbove || !okBelow {
		root = a.irrational(fmt.Sprint("root ", order, " of ", base))
	}
	return a.keep(root.Pow(a.ctx, int(e.Num().Int64())))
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
