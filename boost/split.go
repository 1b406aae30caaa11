package boost

import (
	"context"
	"fmt"

	"github.com/nilform/nilform/sl2"
)

// Split writes v as a field in this style plus one in the image of L_N, as
// [sl2.Triad.Split] does for the sl2 style.
func (s Style) Split(ctx context.Context, t sl2.Triad, v sl2.Field) (sl2.Splitting, error) {
	switch s {
	case Inner:
		return t.SplitInner(ctx, v)
	case SL2:
		return t.Split(ctx, v)
	case Simplified:
		return t.SplitSimplified(ctx, v)
	}
	return sl2.Splitting{}, fmt.Errorf("%w: there is no style %q; use inner, sl2 or simplified", sl2.ErrArgument, s)
}
