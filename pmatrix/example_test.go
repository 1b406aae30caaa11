package pmatrix_test

import (
	"fmt"
	"log"

	"github.com/nilform/nilform/pmatrix"
	"github.com/nilform/nilform/stanley"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// The first step of Example 16.1: T_0, its multiples of α, and the rest.
func Example() {
	all := stanley.NewBlock(stanley.Interval{Low: 0, High: stanley.Infinity})
	t0 := must(must(pmatrix.NewCone([]int{1}, []int{1})).PreBox(all, all))
	divisible := must(t0.Divisible(pmatrix.Point{K: []int{1}, L: []int{0}}))
	fmt.Println(t0)
	fmt.Println(divisible)
	fmt.Println(must(t0.Minus(divisible))[0])
	// Output:
	// ( inf | inf | k1  l1 )
	// (  0  |  0  | 0   0  )
	// ( inf | inf | k1 - 1  l1 )
	// (  1  |  0  |   0     0  )
	// ( inf | inf |     l1 )
	// (     |     | k1     )
	// (  0  |  0  |     0  )
}
