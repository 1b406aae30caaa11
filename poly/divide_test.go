package poly

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/internal/work"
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
		if q.Len() == 1 || q.Degree() > 20 { // then failure may show only at the limit
			return
		}
		// No polynomial of several terms divides a single term.
		for term := range drawPoly(t).Terms() {
			near := product.Add(must(FromTerms(term)))
			if got, err := near.Divide(ctx, q); !errors.Is(err, ErrNotDivisible) {
				t.Fatalf("(%v)/(%v) gave %v, %v", near, q, got, err)
			}
			break
		}
	})
}

func TestLongDivisions(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(7, 8))
	for _, length := range []int{3, 60, 200} {
		p, q := randomPoly(random, 4, 6, 150, length), randomPoly(random, 3, 8, 200, length).Shift(length%2)
		product := p.Mul(q)
		checkAgainst(t, must(product.Divide(ctx, q)), tabulate(p))
		// The difference leaves the first and last terms alone, and the value at ones.
		near := product.Add(MustParse("x1^3*x2^3*x3^3 - x1^3*x2^3*x3^2").Scale(product.Content()))
		if _, err := near.Divide(ctx, q); !errors.Is(err, ErrNotDivisible) {
			t.Errorf("a near miss gave %v", err)
		}
		// Slabs must notice it too, where the images give up.
		d := division{p: near, q: q, inP: near.terms.degrees(4), inQ: q.terms.degrees(4)}
		if _, err := d.bySlabs(ctx, q.terms.first); !errors.Is(err, ErrNotDivisible) {
			t.Errorf("a near miss by slabs gave %v", err)
		}
	}
}

func TestDivideObeysLimitsAndCancellation(t *testing.T) {
	limited := work.WithLimits(t.Context(), work.Limits{PolynomialSize: 1000})
	p, q := MustParse("x1^1000000000 - 1"), MustParse("x1 - 1")
	if _, err := p.Divide(limited, q); !errors.Is(err, ErrLimit) {
		t.Errorf("a long quotient gave %v", err)
	}
	if _, err := p.Divide(limited, MustParse("x1^2 - x1 - 1")); !errors.Is(err, ErrNotDivisible) {
		t.Errorf("a long failure gave %v", err)
	}
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if _, err := p.Divide(ctx, q); !errors.Is(err, context.Canceled) {
		t.Errorf("cancellation gave %v", err)
	}
}
