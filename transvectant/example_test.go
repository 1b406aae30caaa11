package transvectant_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleExternal() {
	two, three := must(sl2.New(2)), must(sl2.New(3))
	fmt.Println(must(transvectant.External(two, three, poly.Var(1), poly.Var(1), 1)))
	_, err := transvectant.External(two, three, poly.Var(1), poly.Var(1), 2)
	fmt.Println(err)
	// Output:
	// 2*x1*x4 - 2*x2*x3
	// unsupported strength: 2 is above the weight 1 of the first argument
}

func ExampleSymbol() {
	a := must(transvectant.NewSymbol(must(sl2.New(2)), poly.Var(1)))
	b := must(transvectant.NewSymbol(must(sl2.New(3)), poly.Var(1)))
	g := must(must(a.Mul(a)).External(b, 2))
	fmt.Println(g, "has degree", g.Degree(), "and weight", g.Weight())
	fmt.Println(must(g.Polynomial(context.Background())))
	// Output:
	// (x1^2, x3)^(2) has degree 3 and weight 0
	// 8*x1^2*x5 - 8*x1*x2*x4 + 4*x2^2*x3
}

// The Hessian of the binary cubic.
func ExampleCovariant() {
	t := must(sl2.New(4))
	cubic := must(transvectant.Covariant(t, poly.Var(1)))
	hessian := must(transvectant.Classical(cubic, cubic, 2))
	fmt.Println(cubic)
	fmt.Println(hessian)
	fmt.Println(must(hessian.Source(t)))
	// Output:
	// a0*x^3 + 3*a1*x^2*y + 3*a2*x*y^2 + a3*y^3
	// (2*a0*a2 - 2*a1^2)*x^2 + (2*a0*a3 - 2*a1*a2)*x*y + (2*a1*a3 - 2*a2^2)*y^2
	// 4*x1*x3 - 2*x2^2
}
