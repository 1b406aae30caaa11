package poly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/internal/kernel/limb"
	"github.com/nilform/nilform/internal/work"
)

// onEachKernel runs the test with the vector loops, if the processor has them, and without.
func onEachKernel(t *testing.T, test func(*testing.T)) {
	available := limb.Vectorized
	defer func() { limb.Vectorized = available }()
	for _, limb.Vectorized = range slices.Compact([]bool{available, false}) {
		t.Run(fmt.Sprint("vectorized=", limb.Vectorized), test)
	}
}

// byEachMethod returns p·q by every method that can serve, whichever Dot would choose.
func byEachMethod(p, q Poly) map[string]Poly {
	var of pair
	must(0, of.set(&p, &q))
	products := map[string]Poly{"Mul": p.Mul(q), "table": must(sumInTable(unlimited, []pair{of}))}
	if of.productBits() > wordBits || p.isConstant() || q.isConstant() {
		return products
	}
	chunks := newChunkedProduct(of)
	products["pieces"] = Poly{scale: of.scale, terms: must(chunks.multiplyInPieces(unlimited))}
	products["in place"] = Poly{scale: of.scale, terms: must(chunks.multiplyInPlace(unlimited, must(chunks.countMonomials(unlimited))))}
	chunks.cutIntoTiles()
	products["tiles"] = Poly{scale: of.scale, terms: must(chunks.multiplyInPieces(unlimited))}
	return products
}

func TestEachMethodAgreesWithSchoolbook(t *testing.T) {
	onEachKernel(t, func(t *testing.T) {
		seeded.Check(t, 400, func(t *rapid.T) {
			p, q := drawPoly(t), drawPoly(t)
			if rapid.Bool().Draw(t, "homogeneous") {
				p, q = p.HomogeneousPart(p.Degree()), q.HomogeneousPart(q.Degree())
			}
			if p.IsZero() || q.IsZero() {
				return
			}
			want := schoolbook(p, q)
			for _, got := range byEachMethod(p, q) {
				checkAgainst(t, got, want)
			}
		})
	})
}

// valueModulo evaluates at a fixed point, which takes none of the code for products.
func valueModulo(p Poly) uint64 {
	if p.IsZero() {
		return 0
	}
	var sum uint64
	for i := range p.Len() {
		term := p.terms.coefficient(i).residue(testField)
		for v := range p.NumVariables() {
			term = testField.Mul(term, testField.Pow(uint64(v*v*v+1)*1234567891, p.terms.exponent(i, v)))
		}
		sum = testField.Add(sum, term)
	}
	scale := testField.Mul(p.scale.num.residue(testField), testField.Inv(p.scale.den.residue(testField)))
	return testField.Mul(sum, scale)
}

func TestLongProductsHaveTheRightValues(t *testing.T) {
	onEachKernel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(9, 10))
		// A shape is the variables, the degree and the number of terms.
		for _, shape := range [][3]int{{1, 200, 200}, {2, 40, 600}, {3, 14, 1000}, {5, 8, 400}, {10, 3, 300}, {7, 30, 50}} {
			for _, length := range []int{2, limb.TileBits - 4, limb.TileBits, 57, 64, 300} {
				p := randomPoly(random, shape[0], shape[1], shape[2], length)
				q := randomPoly(random, shape[0], shape[1], shape[2], min(length, 50))
				if length%2 == 1 {
					p, q = p.HomogeneousPart(p.Degree()-1), q.HomogeneousPart(q.Degree()-1)
				}
				if length == 2 { // then half the sums are 0
					q = must(p.Substitute(Var(1).Neg()))
				}
				if p.IsZero() || q.IsZero() {
					continue
				}
				products := byEachMethod(p, q)
				if valueModulo(products["Mul"]) != testField.Mul(valueModulo(p), valueModulo(q)) {
					t.Errorf("shape %v, %d bits: the value is wrong", shape, length)
				}
				for method, got := range products {
					checkBounds(t, got)
					if !got.Equal(products["Mul"]) {
						t.Errorf("shape %v, %d bits: %s differs", shape, length, method)
					}
				}
			}
		}
	})
}

func TestLongDotsHaveTheRightValues(t *testing.T) {
	onEachKernel(t, func(t *testing.T) {
		random := rand.New(rand.NewPCG(11, 12))
		for _, c := range []struct{ variables, terms, length int }{{3, 400, 10}, {9, 50, 20}, {4, 250, 400}, {12, 30, 200}, {2, 9, limb.MaxBits + 1}} {
			var p, q []Poly
			var want uint64
			for i := range 8 {
				scale := big.NewRat(random.Int64N(99)-49, 1+random.Int64N(30))
				p = append(p, randomPoly(random, c.variables, 6+i, c.terms, c.length).Scale(scale))
				q = append(q, randomPoly(random, c.variables, 14-i, c.terms, c.length/(1+i)+1))
				want = testField.Add(want, testField.Mul(valueModulo(p[i]), valueModulo(q[i])))
			}
			sum := must(Dot(t.Context(), p, q))
			checkBounds(t, sum)
			if valueModulo(sum) != want {
				t.Errorf("%+v: the value is wrong", c)
			}
			if zero := must(Dot(t.Context(), append(p, sum), append(q, Int(-1)))); !zero.IsZero() {
				t.Errorf("%+v: %d terms did not cancel", c, zero.Len())
			}
		}
	})
}

func TestOneLongCoefficientDoesNotSetTheSize(t *testing.T) {
	p := MustParse("(1 + x1 + x2 + x3)^6 + 2^12000*x1^7")
	limited := work.WithLimits(t.Context(), work.Limits{PolynomialSize: 8000})
	checkAgainst(t, must(p.MulContext(limited, p)), schoolbook(p, p))
}

func TestEachMethodObeysLimitsAndCancellation(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 16))
	limited := work.WithLimits(t.Context(), work.Limits{PolynomialSize: 1500})
	for name, p := range map[string]Poly{
		"dense":  MustParse("(1 + x1 + x2)^29"),
		"sparse": MustParse("(1 + x1 + x2 + x3^2 + x4^3 + x5^5)^7"),
		"words":  randomPoly(random, 12, 40, 400, 10),
		"limbs":  randomPoly(random, 12, 40, 400, 200),
		"big":    randomPoly(random, 12, 40, 20, limb.MaxBits+1),
	} {
		if _, err := p.MulContext(limited, p); !errors.Is(err, ErrLimit) {
			t.Errorf("%s: a low limit gave %v", name, err)
		}
		// The context ends after the first looks at it, wherever those are.
		for looks := range int64(4) {
			ctx := &endingContext{Context: t.Context()}
			ctx.looksLeft.Store(looks)
			if product, err := p.MulContext(ctx, p); !errors.Is(err, context.Canceled) {
				t.Errorf("%s: cancellation gave %d terms, %v", name, product.Len(), err)
			}
		}
		// What was abandoned must leave nothing behind.
		if valueModulo(p.Mul(p)) != testField.Mul(valueModulo(p), valueModulo(p)) {
			t.Errorf("%s: the next product is wrong", name)
		}
	}
}

// An endingContext is cancelled once it has been looked at some times.
type endingContext struct {
	context.Context
	looksLeft atomic.Int64
}

func (c *endingContext) Err() error {
	if c.looksLeft.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// The guess from a few terms is too high here, and falls twice.
func TestContentOfLongCoefficients(t *testing.T) {
	for _, sign := range []string{"+", "-"} {
		p := MustParse(sign + "3^90*(30x1^9 + 30x1^8 + 10x1^7 + 30x1^6 + 30x1^5 + 2x1^4 + 30x1^3 + 30x1^2 + 30x1 + 60*5^99)")
		q := MustParse("7^60*x1^12 + 1")
		checkAgainst(t, Sum(p, q, q.Neg()), tabulate(p))
	}
}

// homogeneousParts returns those of (1 + c1·x1 + c2·x2 + …)^degree, for c of the length.
func homogeneousParts(variables, degree, length int) (parts []Poly) {
	random := rand.New(rand.NewPCG(13, 14))
	parts = []Poly{unit}
	for range degree {
		var linear Poly
		for v := range variables {
			linear = linear.Add(Var(v + 1).Mul(randomPoly(random, 0, 0, 1, length)))
		}
		parts = append(parts, parts[len(parts)-1].Mul(linear).Scale(big.NewRat(1, 2+random.Int64N(9))))
	}
	return parts
}

// BenchmarkDot is one degree of a product of power series.
func BenchmarkDot(b *testing.B) {
	for _, c := range [][3]int{{2, 60, 12}, {3, 8, 4}, {3, 20, 25}, {4, 14, 4}, {5, 20, 25}, {10, 7, 60}} {
		b.Run(fmt.Sprintf("variables=%d,degree=%d,bits=%d", c[0], c[1], c[1]*c[2]), func(b *testing.B) {
			p := homogeneousParts(c[0], c[1], c[2])
			q, products := slices.Clone(p), 0
			slices.Reverse(q)
			for i := range p {
				products += p[i].Len() * q[i].Len()
			}
			b.ReportAllocs()
			for b.Loop() {
				must(Dot(b.Context(), p, q))
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*products), "ns/product")
		})
	}
}

func BenchmarkSum(b *testing.B) {
	for _, length := range []int{3, 25} {
		b.Run(fmt.Sprint("bits=", 16*length), func(b *testing.B) {
			p := homogeneousParts(4, 16, length)[16]
			summands := []Poly{p, p.Derivative(1).Mul(Var(2)), p.Derivative(3).Mul(Var(1)).Scale(big.NewRat(5, 7))}
			b.ReportAllocs()
			for b.Loop() {
				Sum(summands...)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*p.Len()), "ns/term")
		})
	}
}
