package boxproduct_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"slices"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleCompute() {
	a, b := must(boxproduct.Invariants(2)), must(boxproduct.Invariants(3))
	fmt.Println(must(boxproduct.Compute(a, b, nil)))
	fmt.Println(must(boxproduct.Compute(a, b, boxproduct.Order{"g1", "b1"})))
	// Output:
	// R[[a1, b1, b2, g2]]*(1 + g1)
	// R[[g1, b1, a1, b2]]
	// + R[[g1, a1, b2, g2]]*g2
}

func ExampleNewAlgebra() {
	generators := []poly.Poly{poly.MustParse("x1"), poly.MustParse("x1*x3 - x2^2/2")}
	fmt.Println(must(boxproduct.NewAlgebra(context.Background(), must(sl2.New(3)), generators)))
	_, err := boxproduct.NewAlgebra(context.Background(), must(sl2.New(3)), generators, stanley.Monomial{"a1": 2})
	fmt.Println(err)
	// Output:
	// R[[a1, a2]]
	// verification failed: degree 2 and weight 4 have dimension 1 and 0 preferred monomials: a generator is missing, or too much is forbidden
}

func ExampleAlgebra_Express() {
	f := poly.MustParse("x1^5 + (x1*x4 - x2*x3)^3")
	fmt.Println(must(must(boxproduct.Invariants(2, 3)).Express(context.Background(), f)))
	// Output:
	// a1^5 + (1/2*a1^2*b2 + 1/8*b1*g2)*g1
}

func ExampleAlgebra_Shortest() {
	ctx := context.Background()
	a := must(boxproduct.Invariants(3, 4))
	short := must(a.Shortest(ctx, 1000))
	fmt.Println(must(a.Decomposition(ctx)).Count(), "terms become", must(short.Decomposition(ctx)).Count())
	// Output:
	// 25 terms become 12
}

func ExampleAlgebra_Write() {
	out := boxproduct.Output{Relations: true, Coordinates: must(poly.NewNames("p", "q", "r", "s"))}
	if err := must(boxproduct.Invariants(4)).Write(context.Background(), os.Stdout, out); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Invariants of N(4)
	// The invariants are the kernel of X = D_{N*}.
	// 4 generators, 1 forbidden monomial, 2 terms.
	//
	// Generators
	//   name  degree  weight  definition
	//   a1         1       3  p
	//   a2         2       2  -2*p*r + q^2
	//   a3         3       3  3*p^2*s - 3*p*q*r + q^3
	//   a4         4       0  9*p^2*s^2 - 18*p*q*r*s + 8*p*r^3 + 6*q^3*s - 3*q^2*r^2
	//
	// Relations
	//   a3^2 = a1^2*a4 + a2^3
	//
	// Stanley decomposition (each + is a direct sum)
	//   I = R[[a1, a2, a4]]*(1 + a3)
}

func ExampleWithLimits() {
	ctx := boxproduct.WithLimits(context.Background(), boxproduct.Limits{Generators: 100})
	_, err := boxproduct.InvariantsContext(ctx, slices.Repeat([]int{4}, 3)...)
	fmt.Println(err)
	// Output:
	// the work needs more than the limit of 100 generators; raise Limits.Generators with boxproduct.WithLimits
}
