package resonance_test

import (
	"context"
	"fmt"
	"log"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/resonance"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Panic(err)
	}
	return value
}

// Two oscillators in 1:2 resonance.
func ExampleInvariants() {
	ctx := context.Background()
	n := must(boxproduct.Invariants(1, 1, 1, 1))
	a := must(resonance.Invariants(ctx, n, must(resonance.ParseEigenvalues("i, -i, 2i, -2i")), nil))
	for _, g := range a.Generators() {
		fmt.Println(g)
	}
	fmt.Println(a)
	// Output:
	// r1 = x1*x2
	// r2 = x3*x4
	// r3 = x1^2*x4
	// r4 = x2^2*x3
	// C[[r1, r2, r3]]
	// + C[[r1, r2, r4]]*r4
}

// A double pair of imaginary eigenvalues with one eigenvector each, from a module for N.
func ExampleEquivariants() {
	ctx := context.Background()
	n := must(must(boost.Compute(must(boxproduct.Invariants(2, 2)), nil)).WithStyle(boost.Simplified))
	m := must(resonance.Equivariants(ctx, n, must(resonance.ParseEigenvalues("i, -i")), nil))
	fmt.Println(must(m.NormalForm(ctx, 2, 3)))
	// Output:
	// z1' = i*z1 + z2
	// z2' = i*z2 + c1*z1^2*conj(z1) + c2*(z1^2*conj(z2) - z1*z2*conj(z1)) + c3*z1*z2*conj(z1) + c4*(z1*z2*conj(z2) - z2^2*conj(z1))
}
