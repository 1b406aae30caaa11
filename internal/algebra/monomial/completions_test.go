package monomial

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestCompletionsAllowWhatStaysStandard(t *testing.T) {
	const variables, popular = 150, 3
	source := rand.New(rand.NewPCG(1, 2))
	var generators []Monomial
	for range 3000 {
		factors := []int{source.IntN(popular)}
		for range 2 + source.IntN(2) {
			factors = append(factors, source.IntN(variables))
		}
		generators = append(generators, Of(factors...))
	}
	ideal := NewIdeal(variables, generators...)
	completions := NewCompletions(ideal)
	if completions.starts == nil {
		t.Fatal("the ideal is too small to be looked up")
	}
	for range 40 {
		var factors []int
		allowed, exponents := ideal.Alive(), make([]int, variables)
		for len(factors) < 5 && allowed.Count() > 0 {
			choices := slices.Collect(allowed.All())
			if source.IntN(2) == 0 {
				choices = choices[:min(popular, len(choices))]
			}
			v := choices[source.IntN(len(choices))]
			factors = append(factors, v)
			exponents[v]++
			completions.Narrow(allowed, exponents, factors)
			for w := range variables {
				if m := Of(factors...).Times(Of(w)); allowed.Has(w) != ideal.IsStandard(m) {
					t.Fatalf("%v is allowed: %v", m, allowed.Has(w))
				}
			}
		}
	}
}
