package boost_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func ExampleCompute() {
	m := must(boost.Compute(must(boxproduct.Invariants(3)), nil))
	fmt.Println(m)
	for _, v := range m.Vectors() {
		fmt.Println(v, "=", must(v.Field(context.Background())))
	}
	// Output:
	// R[[a1, a2]]*(v1 + v2 + v3)
	// v1 = e3 = (0, 0, 1)
	// v2 = (a1, e3)^(1) = (0, -4*x1, -4*x2)
	// v3 = (a1, e3)^(2) = (8*x1, 8*x2, 8*x3)
}

// The Takens–Bogdanov normal form.
func ExampleModule_NormalForm() {
	m := must(must(boost.Compute(must(boxproduct.Invariants(2)), nil)).WithStyle(boost.Simplified))
	fmt.Println(must(m.NormalForm(context.Background(), 2, 3)))
	// Output:
	// x1' = x2
	// x2' = c1*x1^2 + c2*x1*x2 + c3*x1^3 + c4*x1^2*x2
}

func ExampleModule_Express() {
	m := must(boost.Compute(must(boxproduct.Invariants(2)), nil))
	v := sl2.Field{poly.MustParse("x1^2"), poly.MustParse("x1*x2 + 3*x1^2 + x1^3")}
	fmt.Println(must(m.Express(context.Background(), v)))
	// Output:
	// (a1^3 + 3*a1^2)*v1 - a1*v2
}
