package exact

// Exponentials and logarithms share one table. A new one is first sought as a product
// of rational powers, or a rational combination, of those in it. So exp(2a) is exp(a)²,
// log 4 is 2·log 2, and exp(log b) is b. A power b^e is exp(e·log b).

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/locus"
	"github.com/nilform/nilform/poly"
)

// A logarithm says that value = exp(exponent). One of the two is a constant of its own.
type logarithm struct {
	value, exponent Number
	isLog           bool
	domain          poly.Poly
}

func exponentsOf(table []logarithm) (exponents []Number) {
	for _, l := range table {
		exponents = append(exponents, l.exponent)
	}
	return exponents
}

func (f *Field) exp(a Number) (Number, error) {
	const highestRoot = 12
	if f.IsZero(a) {
		return integer(1), nil
	}
	if weights, ok := f.simpleCombination(a, exponentsOf(f.logarithms), highestRoot); ok {
		return f.productOfPowers(f.logarithms, weights)
	}
	logs := slices.DeleteFunc(slices.Clone(f.logarithms), func(l logarithm) bool { return !l.isLog })
	weights, rest := f.combination(a, exponentsOf(logs))
	product, err := f.productOfPowers(logs, weights)
	if err != nil || f.IsZero(rest) {
		return product, err
	}
	times, rest := asMultiple(rest)
	definition, domain := locus.Constant{Function: formula.Exp, Argument: rest}, poly.Poly{}
	for _, l := range logs {
		ratio, v := f.Presented(f.over(rest, l.exponent)), l.exponent.Numerator().NumVariables()
		if ratio.Numerator().DegreeIn(v) == 0 && ratio.Denominator().DegreeIn(v) == 0 {
			definition, domain = locus.Constant{Argument: l.value, Exponent: ratio}, l.domain
		}
	}
	value := variable(f.newConstant(definition, domain))
	f.logarithms = append(f.logarithms, logarithm{value: value, exponent: rest})
	return f.Mul(product, f.Raised(value, times)), nil
}

func (f *Field) productOfPowers(table []logarithm, weights []*big.Rat) (Number, error) {
	product := integer(1)
	for i, weight := range weights {
		power, err := f.Power(table[i].value, f.Rational(weight))
		if err != nil {
			return product, err
		}
		product = f.Mul(product, power)
	}
	return product, nil
}

func (f *Field) log(a Number) (Number, error) {
	a = f.reduced(a)
	domain, err := f.requirePositive(a)
	if err != nil || f.IsZero(f.sub(a, integer(1))) {
		return Number{}, err
	}
	if power, exponent := f.simplerPower(a); exponent.Cmp(big.NewRat(1, 1)) != 0 {
		logarithm, err := f.log(power)
		return logarithm.Scale(exponent.Inv(exponent)), err
	}
	values := []Number{a}
	for _, l := range f.logarithms {
		values = append(values, f.reduced(l.value))
	}
	vectors := f.exponentVectors(values)
	if weights, rest := f.combination(vectors[0], vectors[1:]); rest.IsZero() {
		var sum Number
		for i, weight := range weights {
			sum = f.Add(sum, f.logarithms[i].exponent.Scale(weight))
		}
		return sum, nil
	}
	exponent := variable(f.newConstant(locus.Constant{Function: formula.Log, Argument: a}, domain))
	f.logarithms = append(f.logarithms, logarithm{a, exponent, true, domain})
	return exponent, nil
}

// simplerPower returns a rational power of a: 2 for √2, for 4 and for 1/2.
func (f *Field) simplerPower(a Number) (power Number, exponent *big.Rat) {
	if r, isAlgebraic := f.lastRelation(a.Numerator()); isAlgebraic && r.isPure() {
		if _, times := f.divideOut(a.Numerator(), poly.Var(r.variable), r.degree()); times == a.Numerator().DegreeIn(r.variable) {
			return f.Raised(a, r.degree()), big.NewRat(int64(r.degree()), 1)
		}
	}
	c, isRational := Constant(a)
	if isRational && c.Num().BitLen() == 1 {
		return f.inverse(a), big.NewRat(-1, 1)
	}
	for _, n := range []int{2, 3, 5} {
		if outside, inside := f.extracted(a, n); isRational && inside.Equal(integer(1)) {
			return outside, big.NewRat(1, int64(n))
		}
	}
	return a, big.NewRat(1, 1)
}

// exponentVectors factors numbers over coprime polynomials and coprime integers. It writes
// the exponents of each as a linear polynomial.
func (f *Field) exponentVectors(numbers []Number) []Number {
	var polynomials []poly.Poly
	var integers []*big.Int
	for _, a := range numbers {
		content := a.Numerator().Content()
		polynomials = append(polynomials, a.Numerator(), a.Denominator())
		integers = coprimeIntegers(coprimeIntegers(integers, content.Num()), content.Denom())
	}
	polynomials = f.coprimeFactors(polynomials)
	vectors := make([]Number, len(numbers))
	for i, a := range numbers {
		var exponents []int
		for _, factor := range polynomials {
			_, above := f.divideOut(a.Numerator(), factor, a.Numerator().Degree())
			_, below := f.divideOut(a.Denominator(), factor, a.Denominator().Degree())
			exponents = append(exponents, above-below)
		}
		for _, factor := range integers {
			content := a.Numerator().Content()
			exponents = append(exponents, multiplicity(factor, content.Num())-multiplicity(factor, content.Denom()))
		}
		// Variables beyond the field's own have no relation.
		for k, e := range exponents {
			vectors[i] = f.Add(vectors[i], variable(f.Variables()+1+k).Scale(big.NewRat(int64(e), 1)))
		}
	}
	return vectors
}

// coprimeIntegers adds a positive n to a base of pairwise coprime integers above 1.
func coprimeIntegers(base []*big.Int, n *big.Int) []*big.Int {
	if n.BitLen() <= 1 {
		return base
	}
	for i, known := range base {
		if common := new(big.Int).GCD(nil, nil, known, n); common.BitLen() > 1 {
			base = slices.Concat(base[:i], base[i+1:])
			for _, part := range []*big.Int{common, withoutFactor(known, common), withoutFactor(n, common)} {
				base = coprimeIntegers(base, part)
			}
			return base
		}
	}
	return append(base, n)
}

func withoutFactor(n, factor *big.Int) *big.Int {
	power := new(big.Int).Exp(factor, big.NewInt(int64(multiplicity(factor, n))), nil)
	return power.Quo(n, power)
}

func multiplicity(factor, n *big.Int) (times int) {
	for rest := new(big.Int).Set(n); new(big.Int).Rem(rest, factor).Sign() == 0; rest.Quo(rest, factor) {
		times++
	}
	return times
}
