package normalize_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nilform/nilform/normalize"
)

func Example() {
	system, err := normalize.ParseSystem("x' = y + p*x^2 + q*x*y; y' = a*x^2 + b*x*y")
	if err != nil {
		log.Fatal(err)
	}
	result, err := normalize.Compute(context.Background(), system, 2, normalize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result)
	fmt.Println("x =", result.Transformation()[0])
	fmt.Println("the coefficient of u1*u2 is", result.Equations()[1].Coefficient(1, 1))
	// Output:
	// u1' = u2
	// u2' = a*u1^2 + (b + 2*p)*u1*u2
	// x = u1 + 1/2*q*u1^2
	// the coefficient of u1*u2 is b + 2*p
}

// The pitchfork of the Lorenz system, on its centre manifold.
func ExampleCompute_unfolding() {
	system, err := normalize.ParseSystem("x' = s*(y - x); y' = r*x - y - x*z; z' = x*y - b*z")
	if err != nil {
		log.Fatal(err)
	}
	result, err := normalize.Compute(context.Background(), system, 3, normalize.Options{Set: "r = 1", Unfold: []string{"r"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result)
	fmt.Println("nonzero:", result.Nonzero())
	// Output:
	// u1' = s/(s + 1)*u1*mu1 - s/(b*(s + 1))*u1^3 - s^2/(s + 1)^3*u1*mu1^2
	// nonzero: [b s + 1]
}

func ExampleLinearize() {
	system, err := normalize.ParseSystem("v' = v - v^3/3 - w; w' = e*(v - b*w)")
	if err != nil {
		log.Fatal(err)
	}
	linear, err := normalize.Linearize(context.Background(), system, normalize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("both vanish at a double zero: %v and %v\n", linear.Characteristic()[0], linear.Characteristic()[1])
	// Output:
	// both vanish at a double zero: -e*(b - 1) and b*e - 1
}
