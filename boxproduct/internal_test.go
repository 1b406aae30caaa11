package boxproduct

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/check"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/poly"
)

func TestBinaryFormsAgreeWithSection4(t *testing.T) {
	for size := 2; size <= 5; size++ {
		computed, table := check.Must(binaryForm(t.Context(), size)), check.Must(Invariants(size))
		if !computed.Preferred().Equal(table.Preferred()) {
			t.Fatalf("block %d: got %v, want %v", size, computed.Preferred(), table.Preferred())
		}
		for i, g := range table.Generators() {
			got, want := check.Must(computed.Generators()[i].Polynomial(t.Context())), check.Must(g.Polynomial(t.Context()))
			if !got.Equal(want) && !got.Equal(want.Neg()) {
				t.Errorf("block %d: got %v, want ±(%v)", size, got, want)
			}
		}
	}
}

func TestVerifyFindsAWrongGenerator(t *testing.T) {
	for text, cause := range map[string]string{"x2^2 - x1*x3": "not an invariant", "x1^2": "not of degree 2 and weight 0"} {
		description := check.Must(Invariants(3)).space().Description
		description.Nodes = slices.Clone(description.Nodes)
		description.Nodes[1] = symbol.NewLeaf(description.Form, poly.MustParse(text), 0)
		if err := newAlgebra(description).Verify(t.Context(), 2); !errors.Is(err, ErrVerification) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want %q", text, err, cause)
		}
	}
}

func TestDerivationFindsAMissingPrime(t *testing.T) {
	a := check.Must(Invariants(2, 3))
	a.primes = a.primes[:len(a.primes)-1]
	if _, err := a.Derive(t.Context()); !errors.Is(err, ErrVerification) {
		t.Errorf("got %v", err)
	}
}
