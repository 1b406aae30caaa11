package poly

import (
	"context"
	"errors"
	"slices"
)

// GCD returns the greatest common divisor of p and q that has coprime integer
// coefficients, the first of them positive. So it is 1 if they share only
// constants. GCD(0, 0) is 0.
func GCD(ctx context.Context, p, q Poly) (Poly, error) {
	if err := ctx.Err(); err != nil {
		return Poly{}, err
	}
	switch {
	case p.IsZero():
		return q.normal(), nil
	case q.IsZero():
		return p.normal(), nil
	case p.isConstant() || q.isConstant():
		return Int(1), nil
	}
	p, q = p.normal(), q.normal()
	if p.Len() == 1 || q.Len() == 1 {
		n := max(p.NumVariables(), q.NumVariables())
		lowest := p.terms.lowestDegrees(n)
		for v, e := range q.terms.lowestDegrees(n) {
			lowest[v] = min(lowest[v], e)
		}
		return powerProduct(lowest), nil
	}
	if p.Degree() < q.Degree() {
		p, q = q, p
	}
	if _, err := p.Divide(ctx, q); !errors.Is(err, ErrNotDivisible) {
		return q, err
	}
	return euclid(ctx, p, q)
}

// euclid takes primitive remainders in the variable of lowest degree.
func euclid(ctx context.Context, p, q Poly) (Poly, error) {
	n := max(p.NumVariables(), q.NumVariables())
	inP, inQ := p.terms.degrees(n), q.terms.degrees(n)
	v := -1
	for w := range n {
		if inP[w]+inQ[w] > 0 && (v < 0 || min(inP[w], inQ[w]) < min(inP[v], inQ[v])) {
			v = w
		}
	}
	contentP, p, err := p.splitContent(ctx, v)
	if err != nil {
		return Poly{}, err
	}
	contentQ, q, err := q.splitContent(ctx, v)
	if err != nil {
		return Poly{}, err
	}
	for !q.IsZero() && !q.isConstant() {
		lead := q.slabs(v)[0]
		for p.DegreeIn(v+1) >= lead.power {
			top := p.slabs(v)[0]
			shift := make([]int, v+1)
			shift[v] = top.power - lead.power
			p, err = Dot(ctx, []Poly{p, q}, []Poly{lead.coefficient, top.coefficient.Mul(powerProduct(shift)).Neg()})
			if err != nil {
				return Poly{}, err
			}
		}
		if !p.IsZero() {
			if _, p, err = p.splitContent(ctx, v); err != nil {
				return Poly{}, err
			}
		}
		p, q = q, p
	}
	content, err := GCD(ctx, contentP, contentQ)
	if err != nil || !q.IsZero() {
		return content, err
	}
	return content.MulContext(ctx, p)
}

// splitContent writes p ≠ 0, up to a constant, as its largest factor without
// variable v times the rest.
func (p Poly) splitContent(ctx context.Context, v int) (content, rest Poly, err error) {
	slabs := p.slabs(v)
	slices.SortStableFunc(slabs, func(a, b slab) int { return a.coefficient.Len() - b.coefficient.Len() })
	for _, s := range slabs {
		content, err = GCD(ctx, content, s.coefficient)
		if err != nil {
			return Poly{}, Poly{}, err
		}
	}
	rest, err = p.normal().Divide(ctx, content)
	return content, rest, err
}

// cancel returns the greatest common divisor of p and q, which are not both 0,
// and their quotients by it.
func cancel(ctx context.Context, p, q Poly) (common, restP, restQ Poly, err error) {
	common, err = GCD(ctx, p, q)
	if err == nil {
		restP, err = p.Divide(ctx, common)
	}
	if err == nil {
		restQ, err = q.Divide(ctx, common)
	}
	return common, restP, restQ, err
}
