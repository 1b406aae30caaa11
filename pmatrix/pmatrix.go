package pmatrix

import (
	"fmt"
	"slices"

	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/stanley"
)

// A PMatrix is a set of points (k; ℓ; s) with no negative entry, (13.3). Its
// finite bounds are at most 100,000 in size.
type PMatrix struct{ sealedPMatrix }

type sealedPMatrix = opaque.Value[region]

// A region is a box in (k; ℓ; s; u; v). Only u and v may have negative bounds.
type region struct {
	cone Cone
	box  stanley.Box
}

func (p PMatrix) region() region { return opaque.Open(p.sealedPMatrix) }

// with returns the p-matrix of another box in the same cone.
func (r region) with(b stanley.Box) PMatrix { return opaque.Seal[PMatrix](region{r.cone, b}) }

// strengthColumn is the index of s; u and v follow.
func (r region) strengthColumn() int { return len(r.box) - 3 }

// PreBox returns the pre-box product of two blocks, (13.1): all well-defined
// transvectants with k in left and ℓ in right.
func (c Cone) PreBox(left, right stanley.Block) (PMatrix, error) {
	natural := stanley.Interval{Low: 0, High: stanley.Infinity}
	return c.PMatrix(left, right, natural, natural, natural)
}

// PMatrix returns the p-matrix with k in left, ℓ in right, and the strength and
// the slacks in the given intervals.
func (c Cone) PMatrix(left, right stanley.Block, s, u, v stanley.Interval) (PMatrix, error) {
	k, l := left.Columns(), right.Columns()
	if len(k) != len(c.alpha) || len(l) != len(c.beta) {
		return PMatrix{}, fmt.Errorf("%w: the blocks have %d and %d columns, and need %d and %d",
			ErrArgument, len(k), len(l), len(c.alpha), len(c.beta))
	}
	return region{cone: c}.checked(slices.Concat(k, l, []stanley.Interval{s, u, v}))
}

// checked takes over b, and applies Remark 3.5 to k, ℓ and s.
func (r region) checked(b stanley.Box) (PMatrix, error) {
	for c := range b {
		if c < len(b)-2 {
			b[c] = stanley.Interval{Low: max(0, b[c].Low), High: max(-1, b[c].High)}
		}
		if !isWithinLimit(b[c]) {
			return PMatrix{}, fmt.Errorf("%w: a finite bound would be larger than %d in size", ErrArgument, maxEntry)
		}
	}
	return r.with(b), nil
}

func isWithinLimit(i stanley.Interval) bool {
	finite := stanley.Interval{Low: -maxEntry, High: maxEntry}
	return finite.Contains(i.Low) && (i.High == stanley.Infinity || finite.Contains(i.High))
}

// Cone returns the cone whose weights p uses.
func (p PMatrix) Cone() Cone { return p.region().cone }

// Bounds returns the arguments that [Cone.PMatrix] takes to make p.
func (p PMatrix) Bounds() (left, right stanley.Block, s, u, v stanley.Interval) {
	r := p.region()
	split, at := len(r.cone.alpha), r.strengthColumn()
	return stanley.NewBlock(r.box[:split]...), stanley.NewBlock(r.box[split:at]...), r.box[at], r.box[at+1], r.box[at+2]
}

// Contains reports whether the point lies in p.
func (p PMatrix) Contains(point Point) bool {
	entries, err := p.Cone().withSlacks(point)
	return err == nil && p.region().box.Contains(entries...)
}

// Equal reports whether p and q are the same set in the same cone, however
// their bounds are written.
func (p PMatrix) Equal(q PMatrix) bool {
	if p.region().box == nil || q.region().box == nil {
		return p.region().box == nil && q.region().box == nil
	}
	return p.Cone().Equal(q.Cone()) && p.within(q) && q.within(p)
}

func (p PMatrix) within(q PMatrix) bool {
	r := p.region()
	return !slices.ContainsFunc(r.box.Subtract(q.region().box, 0), func(b stanley.Box) bool { return !r.with(b).IsEmpty() })
}
