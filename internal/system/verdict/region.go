package verdict

import (
	"slices"
)

// A Region is where all the polynomials of one of its lists are positive. Factors whose sign is
// known are left out of them. It ignores the boundaries, on which the point is more degenerate.
type Region [][]Number

var (
	nowhere    Region
	everywhere = Region{nil}
)

// IsNowhere reports whether the region is known to be empty.
func (r Region) IsNowhere() bool { return len(r) == 0 }

// IsEverywhere reports whether the region is known to hold all parameters.
func (r Region) IsEverywhere() bool { return len(r) == 1 && len(r[0]) == 0 }

func (r Region) or(s Region) Region {
	if r.IsEverywhere() || s.IsEverywhere() {
		return everywhere
	}
	return slices.Concat(r, s)
}

func (r Region) and(s Region) (both Region) {
	for _, first := range r {
		for _, second := range s {
			if all, isPossible := joined(first, second); isPossible {
				both = both.or(Region{all})
			}
		}
	}
	return both
}

// joined leaves out repeats, and notices an inequality beside its opposite.
func joined(first, second []Number) (all []Number, isPossible bool) {
	all = slices.Clone(first)
	for _, positive := range second {
		if slices.ContainsFunc(all, positive.Neg().Equal) {
			return nil, false
		}
		if !slices.ContainsFunc(all, positive.Equal) {
			all = append(all, positive)
		}
	}
	return all, true
}

// Where returns where a has a sign, 1 or -1.
func (v *Verdict) Where(a Number, sign int) Region {
	if v.IsZero(a) {
		return nowhere
	}
	deciding := v.SignPart(a)
	if sign < 0 {
		deciding = deciding.Neg()
	}
	switch v.Sign(deciding) {
	case 1:
		return everywhere
	case -1:
		return nowhere
	}
	return Region{{deciding}}
}

// SignPart returns a polynomial with the sign of a, which must not be 0. It is 1 or -1 if
// that sign is known.
func (v *Verdict) SignPart(a Number) Number {
	if sign := v.Sign(a); sign != 0 {
		return v.Rational(sign, 1)
	}
	part := v.Number(v.Field.UnknownPart(a.Value).Fraction())
	v.factors(part)
	return part
}

// factors returns those of an exact number's numerator. They are taken out of the numbers
// that they divide, when those are written.
func (v *Verdict) factors(a Number) (numbers []Number) {
	_, factors, err := v.Field.Presented(a.Value).Numerator().SquareFreeFactors(v.ctx)
	v.Field.Record(err)
	for _, factor := range factors {
		n := v.Number(factor.Base.Fraction())
		if numbers = append(numbers, n); !slices.ContainsFunc(v.shown, n.Equal) {
			v.shown = append(v.shown, n)
		}
	}
	return numbers
}

// restsOn notes that the verdict needs a to be nonzero, as it is for general parameters.
func (v *Verdict) restsOn(a Number) {
	if !v.isExact() || !v.Field.HasParameters(a.Value) {
		return
	}
	for _, n := range v.factors(a) {
		if v.Field.MayVanish(n.Value.Numerator()) && !slices.ContainsFunc(v.Degenerate, n.Equal) {
			v.Degenerate = append(v.Degenerate, n)
		}
	}
}
