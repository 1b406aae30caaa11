package stanley_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nilform/nilform/stanley"
)

// The preferred set for a block of size 4, from (4.11) and (4.12).
func Example() {
	ctx := context.Background()
	set, err := stanley.NewSet([]stanley.Variable{
		{Name: "a1", Degree: 1, Weight: 3}, {Name: "a2", Degree: 2, Weight: 2},
		{Name: "a3", Degree: 3, Weight: 3}, {Name: "a4", Degree: 4, Weight: 0},
	}, stanley.Monomial{"a3": 2})
	if err != nil {
		log.Fatal(err)
	}
	d, err := set.Decomposition(ctx)
	if err != nil {
		log.Fatal(err)
	}
	series, err := d.Series(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d)
	fmt.Println(series)
	for m := range d.Monomials(4) {
		fmt.Println(m)
	}
	// Output:
	// R[[a1, a2, a4]]*(1 + a3)
	// (1 + t^3*z^3)/((1 - t*z^3)*(1 - t^2*z^2)*(1 - t^4))
	// a4
	// a2^2
	// a1^2*a2
	// a1^4
	// a1*a3
}

func ExampleBlockDecomposition_Set() {
	blocks, err := stanley.NewBlockDecomposition([]stanley.Variable{{Name: "a1", Degree: 1}},
		stanley.NewBlock(stanley.Interval{Low: 2, High: stanley.Infinity}))
	if err != nil {
		log.Fatal(err)
	}
	_, err = blocks.Set(context.Background())
	fmt.Println(err)
	// Output:
	// the set is not standard: it holds a1^2 but not its divisor a1
}
