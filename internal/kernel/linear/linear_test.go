package linear

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// mod7 is the integers modulo 7. It keeps them modulo 7·11, so that 0 has many forms.
type mod7 struct{}

func (mod7) Zero() int         { return 0 }
func (mod7) One() int          { return 1 }
func (mod7) Add(a, b int) int  { return (a + b) % 77 }
func (mod7) Neg(a int) int     { return -a }
func (mod7) Mul(a, b int) int  { return a * b % 77 }
func (mod7) Inverse(a int) int { return a * a * a * a * a % 77 }
func (mod7) IsZero(a int) bool { return a%7 == 0 }
func (mod7) Cost(a int) int    { return a * a }
func (mod7) Err() error        { return nil }

func congruent(v, w []int) bool {
	return slices.EqualFunc(v, w, func(a, b int) bool { return (a-b)%7 == 0 })
}

func TestChainsOfAConjugatedJordanMatrix(t *testing.T) {
	const n = 8
	f, random := mod7{}, rand.New(rand.NewPCG(1, 2))
	jordan := Identity(f, n) // blocks 3, 2, 2 for the eigenvalue 0, and the eigenvalue 1
	for i := range n - 1 {
		jordan[i][i] = 0
	}
	jordan[0][1], jordan[1][2], jordan[3][4], jordan[5][6] = 1, 1, 1, 1
	if Solve(f, jordan, Identity(f, n)) != nil {
		t.Error("a singular matrix has an inverse")
	}
	for tried := 0; tried < 50; {
		p := Identity(f, n)
		for range 30 {
			p[random.IntN(n)][random.IntN(n)] = random.IntN(77)
		}
		inverse := Solve(f, p, Identity(f, n))
		if inverse == nil {
			continue
		}
		tried++
		if !slices.EqualFunc(Product(f, p, inverse), Identity(f, n), congruent) {
			t.Fatalf("%v is not the inverse of %v", inverse, p)
		}
		a := Product(f, p, Product(f, jordan, inverse))
		chains := Chains(f, a, slices.Collect(KernelsOfPowers(f, a)))
		var sizes []int
		for _, chain := range chains {
			sizes = append(sizes, len(chain))
			before := Zeros(f, n)
			for _, v := range chain {
				if !congruent(Image(f, a, v), before) {
					t.Errorf("%v is no chain of %v", chain, a)
				}
				before = v
			}
		}
		slices.Sort(sizes)
		if rank := len(Reduced(f, slices.Concat(chains...)).Rows); rank != 7 || !slices.Equal(sizes, []int{2, 2, 3}) {
			t.Errorf("the chains of %v have sizes %v and rank %d", a, sizes, rank)
		}
	}
}
