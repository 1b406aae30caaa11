package verdict

import (
	"math"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/internal/system/normalform"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/poly"
)

// A Number is exact or numerical. The zero value is 0 in both arithmetics.
type Number = series.Number

// An Arithmetic computes with the numbers of one result. It is a linear.Field.
//
// Numerical ones are computed in each of their runs, so that results have an uncertainty
// too. Division assumes nothing, so divide only by what the verdict needs to be nonzero.
type Arithmetic struct{ point *normalform.Point }

func (f Arithmetic) isExact() bool { return f.point.Accuracy == nil }

// Rational returns p/q.
func (f Arithmetic) Rational(p, q int) Number {
	return f.point.Number(poly.Const(big.NewRat(int64(p), int64(q))).Fraction())
}

// Zero returns 0.
func (f Arithmetic) Zero() Number { return f.Rational(0, 1) }

// One returns 1.
func (f Arithmetic) One() Number { return f.Rational(1, 1) }

// Add returns a + b.
func (f Arithmetic) Add(a, b Number) Number {
	if f.isExact() {
		return f.point.Number(f.point.Field.Add(a.Value, b.Value))
	}
	return inEachRun(addWithoutDust, a, b)
}

// addWithoutDust gives 0 where the terms cancel up to their rounding. The runs need not
// show that: frequencies that were moved onto a resonance may round alike in all of them.
func addWithoutDust(sum, x, y *big.Rat) *big.Rat {
	const rounding = 0x1p-46
	if sum.Add(x, y); x.Sign() != 0 {
		if share, _ := new(big.Rat).Quo(sum, x).Float64(); math.Abs(share) <= rounding {
			return sum.SetInt64(0)
		}
	}
	return sum
}

// Neg returns -a.
func (f Arithmetic) Neg(a Number) Number { return a.Neg() }

// Sub returns a - b.
func (f Arithmetic) Sub(a, b Number) Number { return f.Add(a, b.Neg()) }

// Mul returns a·b.
func (f Arithmetic) Mul(a, b Number) Number {
	if f.isExact() {
		return f.point.Number(f.point.Field.Mul(a.Value, b.Value))
	}
	return inEachRun((*big.Rat).Mul, a, b)
}

// Times returns p/q·a.
func (f Arithmetic) Times(p, q int, a Number) Number { return f.Mul(f.Rational(p, q), a) }

// Inverse returns 1/a, for an a of which IsZero is false.
func (f Arithmetic) Inverse(a Number) Number {
	if f.isExact() {
		return f.point.Number(exact.General{Field: f.point.Field}.Inverse(a.Value))
	}
	return inEachRun((*big.Rat).Quo, f.One(), a)
}

// Div returns a/b, for a b of which IsZero is false.
func (f Arithmetic) Div(a, b Number) Number { return f.Mul(a, f.Inverse(b)) }

// inEachRun applies an operation, and rounds as floating point does, in any range.
func inEachRun(operation func(z, x, y *big.Rat) *big.Rat, a, b Number) Number {
	const precision = 53
	inRun := func(n Number, run int) *big.Rat {
		if 0 < run && run <= len(n.Repeats) {
			return n.Repeats[run-1]
		}
		value, _ := n.Rat()
		return value
	}
	values := make([]*big.Rat, 1+max(len(a.Repeats), len(b.Repeats)))
	for run := range values {
		value := operation(new(big.Rat), inRun(a, run), inRun(b, run))
		values[run], _ = new(big.Float).SetPrec(precision).SetRat(value).Rat(nil)
	}
	return series.Approximately(values)
}

// IsZero reports whether an exact number is 0 for all parameters. A numerical one counts
// as 0 if no digit of it is sure, or a run moves it by half its size.
func (f Arithmetic) IsZero(a Number) bool {
	if f.isExact() {
		return f.point.Field.IsZero(a.Value)
	}
	if a.IsZero() {
		return true
	}
	value, _ := a.Rat()
	isFar := func(repeat *big.Rat) bool {
		ratio, _ := new(big.Rat).Quo(repeat, value).Float64()
		return math.Abs(ratio-1) >= 0.5
	}
	return a.Supported() == "0" || slices.ContainsFunc(a.Repeats, isFar)
}

// Sign returns the sign that a has wherever it is not 0. It is 0 if a is, or if the sign
// is not known.
func (f Arithmetic) Sign(a Number) int {
	if f.IsZero(a) {
		return 0
	}
	if value, ok := a.Rat(); ok {
		return value.Sign()
	}
	return f.point.Field.KnownSign(a.Value).Side
}

// Cost prefers exact pivots that are short, and numerical ones that are sure.
func (f Arithmetic) Cost(a Number) int {
	if f.isExact() {
		return exact.General{Field: f.point.Field}.Cost(a.Value)
	}
	value, _ := a.Float64()
	return math.Ilogb(a.Uncertainty()) - math.Ilogb(value)
}

// Err returns why the work must stop, or nil.
func (f Arithmetic) Err() error {
	if f.isExact() {
		return f.point.Field.Err()
	}
	return nil
}

// cleaned returns 0 for a number that counts as 0.
func (f Arithmetic) cleaned(a Number) Number {
	if f.IsZero(a) {
		return f.Mul(f.Zero(), a)
	}
	return a
}

func isSymbolic(a Number) bool {
	_, isRational := a.Rat()
	return !isRational
}
