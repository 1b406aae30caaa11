package poly

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/seeded"
)

func TestDivideUndoesMul(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 600, func(t *rapid.T) {
		p, q := drawPoly(t), drawPoly(t)
		if q.IsZero() {
			return
		}
		product := p.Mul(q)
		checkAgainst(t, must(product.Divide(ctx, q)), tabulate(p))
		if q.Len() == 1 || q.Degree() > 100 {
			return
		}
		// No polynomial of several terms divides a single term.
		for term := range drawPoly(t).Terms() {
			near := product.Add(must(FromTerms(term)))
			if near.Degree() > 100 {
				break
			}
			if got, err := near.Divide(ctx, q); !errors.Is(err, ErrNotDivisible) {
				t.Fatalf("(%v)/(%v) gave %v, %v", near, q, got, err)
			}
			break
		}
	})
}
