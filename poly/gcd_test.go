package poly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/internal/dev/tool"
	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/work"
)

// randomPoly returns up to count terms of the total degree or less, with coefficients of the length.
func randomPoly(random *rand.Rand, variables, degree, count, length int) Poly {
	terms := make([]Term, count)
	for i := range terms {
		digits := make([]big.Word, length/64+1)
		for k := range digits {
			digits[k] = big.Word(random.Uint64())
		}
		c := new(big.Int).SetBits(digits)
		c.SetBit(c.Rsh(c, uint(64*len(digits)-length)), length-1, 1)
		if random.IntN(2) == 0 {
			c.Neg(c)
		}
		terms[i] = Term{new(big.Rat).SetInt(c), make([]int, variables)}
		for range degree {
			if v := random.IntN(variables + 1); v < variables {
				terms[i].Exponents[v]++
			}
		}
	}
	if p := must(FromTerms(terms...)); !p.IsZero() {
		return p
	}
	return unit
}

func TestGCDOfKnownPairs(t *testing.T) {
	// These primes are the first that the method tries.
	first, second := modp.First, modp.First.Next()
	primes := strings.NewReplacer("P", fmt.Sprint(first), "Q", fmt.Sprint(second), "R", fmt.Sprint(second.Next()))
	for _, c := range [][3]string{ // the divisor and two coprime cofactors
		{"0", "1", "1"},
		{"x1 - 2", "0", "-1/2"},
		{"1", "4", "6"},
		{"x1*x3^2", "2x1", "x2 + x3"},
		{"x1*(x2 + 1)", "x1^2*(x3 + 1)", "x2*(x2 - 1)"},
		{"(x1 + 1)*(x2 + 1)*(x3 + 1)", "x1 + x2 + x3", "x1 - x2*x3"},
		{"x1*x2 + 1", "(x2 + 3)*x1 + x2", "(x2 + 3)*x1^2 + 1"},
		{"x1^300000000 - x2^100", "x1^300000000 + 1", "x2^200 + 2"},
		{"1", "x1^1000000000 + x1 + 1", "x1^2 + 2"},
		{"x1^300*x2^299 + x3^301 + x1 + x2 + x3", "x1^297 + x2^300*x3 + 1", "x3^298*x1 + x2^150 + x2 + 2"},
		{"x17 + x9", "x9 + 1", "x17 + 1"},
		{"1", "x1 + 1", "x1 + 1 + P*Q*R"},
		{"x1 + x2", "x1 + 1", "x1 + 1 + P*Q*R"},
		{"x1 + x2", "x1*x2 + 1", "(x1*x2 + 1 + P)*(x1 + 5)"},
		{"P*Q*x1*x2 + 1", "x1 + x2", "x1 - x2"},
		{"x1^2 + Q*x1*x2 + x2^2 + 1", "x1 + x2", "x1 - x2"},
		{"x1 + 2^62*x2 + 2^124", "x1 + x2", "x1 - x2"},
		{"x1 + Q*R + 1", "x1 + 2", "x1 + 3"},
		{"3^400*x1 - 5^300*x2 + 7", "2^500*x1 + x2", "2^500*x1 + 1"},
	} {
		want := MustParse(primes.Replace(c[0]))
		p, q := want.Mul(MustParse(primes.Replace(c[1]))), want.Mul(MustParse(primes.Replace(c[2])))
		for range 2 {
			if got, err := GCD(t.Context(), p, q); err != nil || !got.Equal(want) {
				t.Errorf("%q gave %v, %v", c, got, err)
			}
			p, q = q, p
		}
	}
}

// The coefficients of (x^32 - 1)^12 have 10 bits, and those of its factor h have 54.
func TestGCDWithLongerCoefficientsThanItsMultiple(t *testing.T) {
	f := MustParse("(x1^32 - 1)^12")
	h := must(f.Divide(t.Context(), MustParse("(x1 - 1)^12")))
	g := h.Mul(MustParse("x1 + 2"))
	// With too low a bound on the coefficients GCD would try primes for ever, so this comes first.
	lift := must(newDivisorLift(t.Context(), f, g, []int{h.Degree()}))
	if got, err := lift.nextGuess(t.Context(), new(primeSequence)); err != nil || !got.Equal(h) {
		t.Fatalf("the guess is %v, %v", got, err)
	}
	if got, err := GCD(t.Context(), f, g); err != nil || !got.Equal(h) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestGCDKeepsACommonFactor(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 400, func(t *rapid.T) {
		n := rapid.IntRange(1, 5).Draw(t, "variables")
		p, q, r := drawSmall(t, n), drawSmall(t, n), drawSmall(t, n).Mul(drawSmall(t, 1).Shift(n-1))
		r = r.Add(Const(new(big.Rat).SetInt(drawInteger(t))).Mul(drawSmall(t, n)))
		c := must(cancel(ctx, p.Mul(r), q.Mul(r)))
		if !c.common.Equal(must(GCD(ctx, p, q)).Mul(r).normal()) {
			t.Fatalf("got %v for %v and %v, each times %v", c.common, p, q, r)
		}
		checkAgainst(t, p.Mul(r), schoolbook(c.common, c.left))
		checkAgainst(t, q.Mul(r), schoolbook(c.common, c.right))
	})
}

// runSingular returns the lines that a script prints.
func runSingular(t *testing.T, script string) []string {
	singular := tool.Find(t, []string{"Singular", "--dump-versiontuple"})
	script = "ring r = 0, (" + Coordinates(15).String() + "), lp;\n" + script + "quit;\n"
	output := tool.RunOn(t, "script.sing", script, singular, "-q", "--no-rc")
	return strings.Split(strings.TrimSpace(output), "\n")
}

func TestGCDAgreesWithSingular(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var script strings.Builder
	var divisors []Poly
	for i := range 90 {
		// The pair shares some of four factors, to different powers.
		p, q := unit, unit
		for range 4 {
			factor := randomPoly(random, 1+random.IntN(1+i%15), 1+random.IntN(3), 1+random.IntN(4), []int{2, 3, 70}[i%7%3])
			p = p.Mul(must(factor.Pow(random.IntN(3))))
			q = q.Mul(must(factor.Pow(random.IntN(2))))
		}
		fmt.Fprintf(&script, "string(gcd(poly(%v), poly(%v)));\n", p, q)
		divisors = append(divisors, must(GCD(t.Context(), p, q)))
	}
	lines := runSingular(t, script.String())
	if len(lines) != len(divisors) {
		t.Fatalf("Singular printed %q", lines)
	}
	for i, got := range divisors {
		if want := MustParse(lines[i]).normal(); !got.Equal(want) {
			t.Errorf("pair %d: got %v, want %v", i, got, want)
		}
	}
}

func TestGCDObeysLimitsAndCancellation(t *testing.T) {
	if _, err := GCD(t.Context(), MustParse("x1^999999999 + x1 + 1"), MustParse("x1^1000000000 + 2")); !errors.Is(err, ErrLimit) {
		t.Errorf("a huge degree gave %v", err)
	}
	common := MustParse("(1 + x1 + x2 + x3)^6 + x1")
	p, q := common.Mul(MustParse("x1 + x2*x3")), common.Mul(MustParse("x1*x2 + x3"))
	if _, err := GCD(work.WithLimits(t.Context(), work.Limits{PolynomialSize: 20}), p, q); !errors.Is(err, ErrLimit) {
		t.Errorf("a low limit gave %v", err)
	}
	// Without limits this pair takes many minutes.
	ctx, stop := context.WithTimeout(unlimited, 10*time.Millisecond)
	defer stop()
	random := rand.New(rand.NewPCG(3, 4))
	var sparse [2]Poly
	for i := range 100 {
		sparse[i%2] = sparse[i%2].Add(must(Var(1).Pow(random.IntN(1_000_000))))
	}
	if _, err := GCD(ctx, sparse[0], sparse[1]); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a deadline gave %v", err)
	}
}

func BenchmarkGCD(b *testing.B) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, c := range []struct {
		name                             string
		variables, degree, count, length int
	}{
		{"tiny", 2, 2, 3, 3},
		{"long coefficients", 2, 12, 200, 400},
		{"dense in 4", 4, 12, 20000, 20},
		{"dense in 7", 7, 6, 10000, 20},
		{"sparse in 15", 15, 20, 100, 20},
	} {
		draw := func() Poly { return randomPoly(random, c.variables, c.degree, c.count, c.length) }
		common := draw()
		p, q := common.Mul(draw()), common.Mul(draw())
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				must(GCD(b.Context(), p, q))
			}
			b.ReportMetric(float64(p.Len()), "terms")
		})
		b.Run(c.name+", coprime", func(b *testing.B) {
			near := q.Add(unit)
			for b.Loop() {
				must(GCD(b.Context(), p, near))
			}
		})
	}
}
