package sl2_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/sl2"
)

func TestBracketIsALieBracketThatExtendsL(t *testing.T) {
	seeded.Check(t, 30, func(t *rapid.T) {
		triad := check.Triad(t, check.Sizes(t, 2, 3))
		draw := func() sl2.Field {
			v := make(sl2.Field, triad.Size())
			for i := range v {
				v[i] = check.Polynomial(t, len(v))
			}
			return v
		}
		u, v, w := draw(), draw(), draw()
		if got, want := triad.M().Field().Bracket(v), check.Must(triad.M().Lie(v)); !got.Equal(want) {
			t.Errorf("[M·x, v] is %v, and L_M v is %v", got, want)
		}
		left, right := u.Bracket(v).Bracket(w), u.Bracket(v.Bracket(w)).Sub(v.Bracket(u.Bracket(w)))
		if !left.Equal(right) {
			t.Errorf("the Jacobi identity fails: %v against %v", left, right)
		}
		if !u.Sub(v).Add(v).Equal(u) {
			t.Errorf("(%v) - (%v) is %v", u, v, u.Sub(v))
		}
	})
}
