package substitute

import (
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/poly"
)

// The functions here return Taylor coefficients in t, from degree 0 up to a degree.

// powerSeries expands p(t)^e for a polynomial p, by J. C. P. Miller's recurrence.
func (a *arithmetic) powerSeries(p []poly.Fraction, e poly.Fraction, degree int) []poly.Fraction {
	w := []poly.Fraction{a.power(p[0], e)}
	for n := 1; n <= degree; n++ {
		var sum poly.Fraction
		for k := 1; k < len(p) && k <= n; k++ {
			weight := a.add(e.Scale(big.NewRat(int64(k), 1)), rational(int64(k-n), 1))
			sum = a.add(sum, a.mul(weight, a.mul(p[k], w[n-k])))
		}
		w = append(w, a.shortened(a.div(over(sum, n), p[0])))
	}
	return w
}

func over(f poly.Fraction, n int) poly.Fraction { return f.Scale(big.NewRat(1, int64(n))) }

// functionSeries expands f(c + t).
func (a *arithmetic) functionSeries(f formula.Function, c poly.Fraction, degree int) []poly.Fraction {
	value := a.apply(f, c)
	if degree == 0 {
		return []poly.Fraction{value}
	}
	switch f {
	case formula.Exp:
		return a.fromDerivatives(degree, value)
	case formula.Sin:
		cosine := a.apply(formula.Cos, c)
		return a.fromDerivatives(degree, value, cosine, value.Neg(), cosine.Neg())
	case formula.Cos:
		sine := a.apply(formula.Sin, c)
		return a.fromDerivatives(degree, value, sine.Neg(), value.Neg(), sine)
	case formula.Sinh:
		return a.fromDerivatives(degree, value, a.apply(formula.Cosh, c))
	case formula.Cosh:
		return a.fromDerivatives(degree, value, a.apply(formula.Sinh, c))
	case formula.Tan:
		return a.tangent(value, rational(1, 1), degree)
	case formula.Tanh:
		return a.tangent(value, rational(-1, 1), degree)
	}
	series := []poly.Fraction{value}
	for k, coefficient := range a.derivativeSeries(f, c, degree-1) {
		series = append(series, a.shortened(over(coefficient, k+1)))
	}
	return series
}

// fromDerivatives takes the derivatives at c, which repeat.
func (a *arithmetic) fromDerivatives(degree int, derivatives ...poly.Fraction) (series []poly.Fraction) {
	inverseFactorial := rational(1, 1)
	for k := 0; k <= degree; k++ {
		series = append(series, a.shortened(a.mul(inverseFactorial, derivatives[k%len(derivatives)])))
		inverseFactorial = over(inverseFactorial, k+1)
	}
	return series
}

// tangent solves y′ = 1 + sign·y².
func (a *arithmetic) tangent(value, sign poly.Fraction, degree int) []poly.Fraction {
	y := []poly.Fraction{value}
	for n := range degree {
		var slope poly.Fraction
		if n == 0 {
			slope = rational(1, 1)
		}
		for k := range n + 1 {
			slope = a.add(slope, a.mul(sign, a.mul(y[k], y[n-k])))
		}
		y = append(y, a.shortened(over(slope, n+1)))
	}
	return y
}

// derivativeSeries expands f′(c + t) for the logarithm, the inverse functions and erf.
func (a *arithmetic) derivativeSeries(f formula.Function, c poly.Fraction, degree int) []poly.Fraction {
	// quadratic returns constant + sign·(c + t)².
	quadratic := func(constant, sign int64) []poly.Fraction {
		s := rational(sign, 1)
		return []poly.Fraction{a.add(rational(constant, 1), a.mul(s, a.mul(c, c))), a.mul(rational(2*sign, 1), c), s}
	}
	inverse, inverseRoot := rational(-1, 1), rational(-1, 2)
	switch f {
	case formula.Log:
		return a.powerSeries([]poly.Fraction{c, rational(1, 1)}, inverse, degree)
	case formula.Atan:
		return a.powerSeries(quadratic(1, 1), inverse, degree)
	case formula.Atanh:
		return a.powerSeries(quadratic(1, -1), inverse, degree)
	case formula.Asinh:
		return a.powerSeries(quadratic(1, 1), inverseRoot, degree)
	case formula.Acosh:
		return a.powerSeries(quadratic(-1, 1), inverseRoot, degree)
	case formula.Asin:
		return a.powerSeries(quadratic(1, -1), inverseRoot, degree)
	case formula.Acos:
		series := a.derivativeSeries(formula.Asin, c, degree)
		for k := range series {
			series[k] = series[k].Neg()
		}
		return series
	}
	// The derivative of erf solves v′ = -2·(c + t)·v.
	height := a.mul(rational(2, 1), a.power(a.pi(), inverseRoot))
	v := []poly.Fraction{a.mul(height, a.apply(formula.Exp, a.mul(c, c).Neg()))}
	for n := range degree {
		slope := a.mul(c, v[n])
		if n > 0 {
			slope = a.add(slope, v[n-1])
		}
		v = append(v, a.shortened(slope.Scale(big.NewRat(-2, int64(n+1)))))
	}
	return v
}
