package sl2_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

func Example() {
	t, err := sl2.New(3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t.M())
	fmt.Println(t.Y(poly.Var(1)))
	fmt.Println(t.InvariantWeight(poly.MustParse("x2^2 - 2*x1*x3")))
	fmt.Println(t.CheckInvariant(poly.Var(3)))
	dimensions, err := t.InvariantDimensions(context.Background(), 3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(dimensions)
	// Output:
	// [0 0 0; 2 0 0; 0 2 0]
	// 2*x2
	// 0 <nil>
	// not an invariant: its image under X is x2, not 0
	// degree  total  0  2  4  6
	//      0      1  1  .  .  .
	//      1      1  .  1  .  .
	//      2      2  1  .  1  .
	//      3      2  .  1  .  1
}

func ExampleFromMatrix() {
	n, err := sl2.ParseMatrix("[2 -4 0; 1 -2 0; 0 0 0]")
	if err != nil {
		log.Fatal(err)
	}
	t, err := sl2.FromMatrix(context.Background(), n)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t.Sizes(), t.Basis())
	// Output:
	// [2 1] [2 1 0; 1 0 0; 0 0 1]
}
