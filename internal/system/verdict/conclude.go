package verdict

import (
	"slices"

	"github.com/nilform/nilform/internal/system/normalform"
)

// conclude adds what the other eigenvalues contribute, and gives all numbers their final form.
func (v *Verdict) conclude() (*Verdict, error) {
	if v.Form != nil {
		v.Others = v.spectrum()
	}
	v.Stability = v.Others.beside(v.onCentre)
	if b := v.Bifurcation; b != nil {
		b.Attractor, b.Branch = v.Others.beside(stableIn(everywhere)), v.Others.beside(b.Branch)
		for _, n := range []*Number{&b.Rate, &b.Side} {
			if !v.IsZero(*n) {
				*n = v.SignPart(*n)
			}
		}
	}
	if err := v.Err(); err != nil {
		return nil, v.Explain(v.Field, err)
	}
	if err := v.Conclude(v.ctx, v.rewrite); err != nil {
		return nil, err
	}
	for _, factor := range v.shown {
		v.Symbols.Factors = append(v.Symbols.Factors, factor.Value.Numerator())
	}
	return v, v.ctx.Err()
}

// rewrite changes each number. Regions may share their lists, so it copies those.
func (v *Verdict) rewrite(change normalform.Change) {
	if v.Form != nil {
		v.Form.Rewrite(change)
	} else {
		v.Point.Rewrite(change)
	}
	numbers := func(list []Number) []Number {
		list = slices.Clone(list)
		change.All(list)
		return list
	}
	lists := func(old [][]Number) [][]Number {
		changed := slices.Clone(old)
		for i, list := range old {
			changed[i] = numbers(list)
		}
		return changed
	}
	stability := func(s *Stability) { s.Where, s.Provided = lists(s.Where), lists(s.Provided) }
	v.Degenerate, v.shown = numbers(v.Degenerate), numbers(v.shown)
	for i, c := range v.Cases {
		v.Cases[i].Where = lists(c.Where)
	}
	for i, c := range v.Coefficients {
		v.Coefficients[i].Value = change(c.Value)
	}
	stability(&v.Stability)
	stability(&v.Enclosed)
	for i := range v.Curves {
		change.Series(&v.Curves[i].Parameters[0], &v.Curves[i].Parameters[1])
	}
	if u := v.Versality; u != nil {
		u.Determinant = change(u.Determinant)
	}
	if b := v.Bifurcation; b != nil {
		b.Rate, b.Side = change(b.Rate), change(b.Side)
		stability(&b.Attractor)
		stability(&b.Branch)
		b.Forward, b.Backward, b.Crosses = lists(b.Forward), lists(b.Backward), lists(b.Crosses)
	}
}
