package main

import (
	"strings"
	"testing"
)

func TestTheVerifiedLineTellsProofFromTest(t *testing.T) {
	for call, span := range map[string]string{"invariants": "the invariants", "equivariants": "a complement to the image of L_N"} {
		_, errs, _ := nilform(call+" 2 3 --verify 4", "")
		proved, tested, _ := strings.Cut(errs, "tested at random points")
		if !strings.Contains(proved, "up to degree 4 the decomposition is a basis of "+span) || strings.Contains(proved, "all degrees") || !strings.Contains(tested, "all degrees") {
			t.Errorf("%s says %q", call, errs)
		}
	}
}
