package boost

import (
	"errors"
	"testing"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/sl2"
)

// Each fault here leaves the module consistent with the triad that makes its fields.
func TestVerifyJudgesByTheLinearPart(t *testing.T) {
	ctx := t.Context()
	a := check.Must(boxproduct.Invariants(4))
	inner := check.Must(Compute(a, nil))
	for name, c := range map[string]struct {
		style Style
		triad sl2.Triad
	}{
		"sl2 without its scales":      {SL2, a.Triad()},
		"sl2 with its scales squared": {SL2, a.Triad().Adjoint().Adjoint()},
		"inner with scales":           {Inner, a.Triad().Adjoint()},
		"simplified with scales":      {Simplified, a.Triad().Adjoint()},
	} {
		m := check.Must(inner.WithStyle(c.style))
		if err := m.Verify(ctx, 3); err != nil {
			t.Fatal(err)
		}
		m.coefficients = check.Must(a.WithTriad(ctx, c.triad))
		if err := m.Verify(ctx, 3); !errors.Is(err, boxproduct.ErrVerification) {
			t.Errorf("%s: got %v", name, err)
		}
		if _, _, err := m.verifyVector(ctx, m.Vectors()[3]); !errors.Is(err, boxproduct.ErrVerification) && c.style != Simplified {
			t.Errorf("%s: the vector alone gives %v", name, err)
		}
	}
}

func TestVerifyFindsFieldsThatAreNoComplement(t *testing.T) {
	m := check.Must(Compute(check.Must(boxproduct.Invariants(3)), nil))
	m.primes.vectors[2] = m.primes.vectors[1]
	if err := m.verifyComplement(t.Context(), 2); !errors.Is(err, boxproduct.ErrVerification) {
		t.Errorf("got %v", err)
	}
}
