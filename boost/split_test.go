package boost_test

import (
	"errors"
	"testing"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/sl2"
)

// The module's fields come from boosting, which shares nothing with the splitting.
func TestSplitRecoversAFieldOfItsStyle(t *testing.T) {
	const degree = 2
	skew := check.Must(sl2.FromMatrix(ctx, check.Must(sl2.ParseMatrix("2 -1 0; 4 -2 0; 1 3 0"))))
	for _, triad := range []sl2.Triad{check.Must(sl2.New(4)), check.Must(sl2.New(2, 3)), skew} {
		sum := func(fields []sl2.Field) sl2.Field {
			total := make(sl2.Field, triad.Size())
			for _, v := range fields {
				total = total.Add(v)
			}
			return total
		}
		removable := check.Must(triad.N().Lie(sum(check.Fields(triad.Size(), degree))))
		for _, style := range styles {
			normal := sum(check.Must(moduleUpTo(triad, degree, style).NormalForm(ctx, degree, degree)).Fields())
			got := check.Must(style.Split(ctx, triad, normal.Add(removable)))
			if !got.Normal.Equal(normal) || !check.Must(triad.N().Lie(got.Generator)).Equal(removable) {
				t.Errorf("%v in the %s style: got %v, want the normal part %v", triad, style, got, normal)
			}
		}
	}
}

func TestSplitRefusesAnUnknownStyle(t *testing.T) {
	if _, err := boost.Style("outer").Split(ctx, check.Must(sl2.New(2)), make(sl2.Field, 2)); !errors.Is(err, sl2.ErrArgument) {
		t.Errorf("got %v", err)
	}
}
