package formula

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A Rounding is a decimal, and the simple number that it looks like a rounding of.
type Rounding struct {
	Written, Meant *big.Rat
	// faint says that many a decimal that is meant exactly is as close to a fraction.
	faint bool
}

func (r Rounding) String() string {
	written := Decimal(r.Written)
	if double, _ := r.Written.Float64(); r.Meant.Sign() == 0 {
		written = fmt.Sprintf("%.3g", double)
	}
	return fmt.Sprintf("%.40s looks like a rounded %s", written, r.Meant.RatString())
}

// The digits of a double: it keeps the first count, and needs the second.
const KeptDigits, NeededDigits = 15, 17

// LastPlace returns the number of significant digits of a decimal, and the unit of
// the last. The number is 0 for one that was not written as a decimal, or is very long.
func (e *Expr) LastPlace() (count int, unit *big.Rat) {
	const longestBits = 2000
	if e.Op != Number || !e.IsDecimal || e.Value.Sign() == 0 || bitsOf(e.Value) > longestBits {
		return 0, nil
	}
	whole, fraction, _ := strings.Cut(Decimal(e.Value), ".")
	text := strings.TrimRight(whole+fraction, "0")
	return len(strings.TrimLeft(text, "0")), powerOfTen(len(whole) - len(text))
}

func powerOfTen(tens int) *big.Rat {
	power := big.NewRat(10, 1)
	_ = raise(power, big.NewRat(int64(tens), 1), 0) // far below the limit
	return power
}

// roundingOf finds the fraction p/q that a decimal is a rounding or a truncation of.
//
// About q² fractions in each unit interval have a denominator up to q. So q² times
// the unit of the last digit is about the chance that any decimal fits one of them.
// A decimal is also tried as a fraction times a power of ten, as 3.333e-5 is.
func roundingOf(e *Expr) (Rounding, bool) {
	const clearChance, faintChance = 0.1, 0.5
	count, unit := e.LastPlace()
	if count < 2 {
		return Rounding{}, false
	}
	below, above := new(big.Rat).Quo(unit, big.NewRat(2, 1)), unit
	if KeptDigits <= count && count <= NeededDigits { // arithmetic leaves its errors in the last digits
		above = slices.MaxFunc([]*big.Rat{unit, new(big.Rat).Mul(e.Value, powerOfTen(-KeptDigits))}, (*big.Rat).Cmp)
		below = above
	}
	scales := []*big.Rat{big.NewRat(1, 1)}
	if count > 2 {
		first := new(big.Rat).Mul(unit, powerOfTen(count-1))
		scales = append(scales, first, new(big.Rat).Mul(first, big.NewRat(10, 1)))
	}
	var best Rounding
	bestChance := faintChance
	for i, scale := range scales {
		scaled := func(x *big.Rat) *big.Rat { return new(big.Rat).Quo(x, scale) }
		fraction := firstConvergent(scaled(e.Value), scaled(below), scaled(above))
		q := new(big.Rat).SetInt(fraction.Denom())
		chance, _ := q.Mul(q.Mul(q, q), scaled(above)).Float64()
		if chance < bestChance && (i == 0 || chance <= clearChance) {
			best = Rounding{Written: e.Value, Meant: fraction.Mul(fraction, scale), faint: count == 2 || chance > clearChance}
			bestChance = chance
		}
	}
	return best, best.Meant != nil && best.Meant.Cmp(e.Value) != 0
}

// firstConvergent returns the first convergent of the continued fraction of x > 0
// that lies in [x - below, x + above).
func firstConvergent(x, below, above *big.Rat) *big.Rat {
	low, high := new(big.Rat).Sub(x, below), new(big.Rat).Add(x, above)
	a, b := new(big.Int).Set(x.Num()), new(big.Int).Set(x.Denom())
	p, previousP := big.NewInt(1), big.NewInt(0)
	q, previousQ := big.NewInt(0), big.NewInt(1)
	for {
		term, remainder := new(big.Int).QuoRem(a, b, new(big.Int))
		a, b = b, remainder
		p, previousP = previousP.Add(previousP, new(big.Int).Mul(term, p)), p
		q, previousQ = previousQ.Add(previousQ, new(big.Int).Mul(term, q)), q
		if convergent := new(big.Rat).SetFrac(p, q); convergent.Cmp(low) >= 0 && convergent.Cmp(high) < 0 {
			return convergent
		}
	}
}

// An Unrounder puts simple fractions in place of the decimals that look like their roundings.
type Unrounder struct {
	// Faint says to replace those with few digits too, such as 0.17 for 1/6.
	Faint bool
	// Noise, if it is not nil, is the size below which a long decimal is what is left of a zero.
	Noise *big.Rat

	found []Rounding
	done  map[*Expr]*Expr
}

// Unround returns the formula with its roundings replaced.
func (u *Unrounder) Unround(e *Expr) *Expr {
	if u.done == nil {
		u.done = map[*Expr]*Expr{}
	}
	if u.done[e] != nil {
		return u.done[e]
	}
	result := *e
	if r, found := u.rounding(e); found {
		result.Value, result.IsDecimal = r.Meant, false
		u.found = append(u.found, r)
	}
	result.Operands = nil
	for _, operand := range e.Operands {
		result.Operands = append(result.Operands, u.Unround(operand))
	}
	u.done[e] = &result
	return &result
}

// Example returns the first rounding that it has replaced. With Faint, that is the
// first faint one, so there is none if Faint has made no difference.
func (u *Unrounder) Example() (Rounding, bool) {
	if i := slices.IndexFunc(u.found, func(r Rounding) bool { return r.faint == u.Faint }); i >= 0 {
		return u.found[i], true
	}
	return Rounding{}, false
}

func (u *Unrounder) rounding(e *Expr) (Rounding, bool) {
	if count, _ := e.LastPlace(); count > 2 && u.Noise != nil && e.Value.Cmp(u.Noise) < 0 {
		return Rounding{Written: e.Value, Meant: new(big.Rat)}, true
	}
	r, found := roundingOf(e)
	return r, found && (u.Faint || !r.faint)
}
