// Package verdict says what kind of point an equilibrium is, whether it is stable, and how
// parameters unfold it. It reads all that from normal forms of rising degree.
// Packages classify and systemreport present the results.
package verdict

import (
	"context"
	"errors"
	"slices"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/model"
	"github.com/nilform/nilform/internal/system/normalform"
	"github.com/nilform/nilform/internal/work"
)

// A Kind is that of the linear part. Package classify describes each.
type Kind string

// The kinds.
const (
	Hyperbolic     Kind = "hyperbolic"
	Fold           Kind = "fold"
	Hopf           Kind = "hopf"
	BogdanovTakens Kind = "bogdanov-takens"
	ZeroHopf       Kind = "zero-hopf"
	DoubleHopf     Kind = "double-hopf"
	Other          Kind = "other"
)

// Unknown is the codimension where the coefficients do not decide it.
const Unknown = -1

// A Verdict is all that is known of a point. Its numbers belong to its Point.
type Verdict struct {
	*normalform.Point
	Arithmetic
	// Form is the last normal form, in the simplified style, or nil at a hyperbolic point.
	// It is unfolded if the model is, unless the search ended without a verdict.
	Form *normalform.Result

	Kind        Kind
	Codimension int
	// Cases are the types that the point may have. There is one if the type is known.
	Cases        []Case
	Coefficients []Coefficient
	// Vanishing names what had to be nonzero for a lower codimension, and counts as 0.
	Vanishing []string
	// Degenerate has polynomials. Where one is 0, the point is more degenerate, or its unfolding is.
	Degenerate []Number
	// IsOpen says that a deciding coefficient may lie beyond the degree of the Form.
	IsOpen bool
	// Faster is the oscillation that has the index 1 at a double Hopf point.
	Faster int
	// Resonance has p >= q, if two frequencies have the ratio p:q and p + q <= 5.
	Resonance []int

	Others    Spectrum // the eigenvalues off the imaginary axis
	Stability Stability

	// These are nil unless parameters are unfolded, and the codimension is known.
	Versality   *Versality
	Bifurcation *Bifurcation // with one parameter, at a fold or a Hopf point

	// Curves belong to two parameters at a cusp, or at a Bogdanov-Takens point of codimension 2.
	Curves []Curve
	Arc    string
	// Enclosed says where, within the centre manifold, the cycle between the curves attracts,
	// or the outer two of the three equilibria between the folds.
	Enclosed Stability

	ctx        context.Context
	nextDegree int       // that could decide an open verdict
	onCentre   Stability // within the centre manifold
	shown      []Number  // factors for the Symbols
}

// A Case is a type, such as "saddle", and where the point has it.
type Case struct {
	Type  string
	Where Region
}

// A Coefficient is a number that describes the point.
type Coefficient struct {
	Name  string
	Value Number
	// IsSign says that the coefficient is the sign of the Value, which is not known.
	IsSign bool
}

// Type returns the type, or "" if it is not known.
func (v *Verdict) Type() string {
	if len(v.Cases) != 1 || v.Cases[0].Type == FocusOrCentre {
		return ""
	}
	return v.Cases[0].Type
}

// Coefficient returns the one of that name, if the verdict has it.
func (v *Verdict) Coefficient(name string) (value Number, ok bool) {
	for _, c := range v.Coefficients {
		if c.Name == name {
			return c.Value, true
		}
	}
	return value, false
}

// DefaultMaxDegree is how far the search for a deciding coefficient goes.
const DefaultMaxDegree = 13

// firstDegree shows the linear part, and decides the commonest points.
const firstDegree = 2

// Classify goes up in degree only as far as the verdict needs, and at most to maxDegree.
func Classify(ctx context.Context, s *formula.System, maxDegree int, o model.Options) (*Verdict, error) {
	if maxDegree < firstDegree {
		return nil, work.Argumentf("the highest degree is %d; give one of %d or more", maxDegree, firstDegree)
	}
	if maxDegree > normalform.MaxDegree {
		return nil, work.Limitf("the degree may be %d at most", normalform.MaxDegree)
	}
	if o.Style != "" || o.Simplest || o.Orbital || o.Abbreviate {
		return nil, work.Argumentf("a verdict has no use for Options.Style, Options.Simplest, Options.Orbital and Options.Abbreviate; leave them out")
	}
	m, err := normalform.NewModel(ctx, s, o)
	if err != nil {
		return nil, err
	}
	if laws := len(m.Laws.Basis); !m.Conserved && 0 < laws && laws < len(m.Variables) {
		m.Conserved = true
		if err := m.FindLaws(ctx); err != nil {
			return nil, err
		}
	}
	form, err := normalform.Draft(ctx, m, firstDegree, o)
	if errors.Is(err, normalform.ErrNoZeroEigenvalue) {
		return hyperbolic(ctx, &form.Point)
	}
	// Deviations are dear in high degrees, so there they wait until the search has ended.
	const cheapDegree = 3
	fixed := *m
	fixed.Unfolded = nil
	for err == nil {
		switch v := judge(ctx, form); {
		case v.Err() == nil && v.IsOpen && form.Degree < maxDegree:
			degree := min(v.nextDegree, maxDegree)
			form, err = normalform.Draft(ctx, pick(degree <= cheapDegree, m, &fixed), degree, o)
		case v.Err() == nil && v.Codimension != Unknown && form.Deviations < len(m.Unfolded):
			form, err = normalform.Draft(ctx, m, form.Degree, o)
		default:
			return v.conclude()
		}
	}
	return nil, err
}

func newVerdict(ctx context.Context, point *normalform.Point) *Verdict {
	return &Verdict{Point: point, Arithmetic: Arithmetic{point}, Codimension: Unknown, ctx: ctx}
}

// judge reads what one normal form says of the centre manifold.
func judge(ctx context.Context, form *normalform.Result) *Verdict {
	v := newVerdict(ctx, &form.Point)
	v.Form = form
	shape := form.Shape()
	has := func(blocks []int, oscillations ...int) bool {
		return slices.Equal(shape.Blocks, blocks) && slices.Equal(shape.Oscillations, oscillations)
	}
	switch {
	case has([]int{1}):
		v.fold()
	case has([]int{2}):
		v.bogdanovTakens()
	case has(nil, 1):
		v.hopf()
	case has([]int{1}, 1):
		v.zeroHopf()
	case has(nil, 1, 1):
		v.doubleHopf()
	default:
		v.Kind = Other
	}
	return v
}

// report adds a coefficient.
func (v *Verdict) report(name string, value Number) {
	v.Coefficients = append(v.Coefficients, Coefficient{Name: name, Value: v.cleaned(value)})
}

// isNonzero tests a number on which the codimension depends.
func (v *Verdict) isNonzero(name string, value Number) bool {
	if v.IsZero(value) {
		v.Vanishing = append(v.Vanishing, name)
		return false
	}
	v.restsOn(value)
	return true
}

// decides reports a coefficient, and tests it.
func (v *Verdict) decides(name string, value Number) bool {
	v.report(name, value)
	return v.isNonzero(name, value)
}

// needs reports whether the form ends below a degree, which leaves the verdict open.
func (v *Verdict) needs(degree int) bool {
	v.IsOpen, v.nextDegree = v.Form.Degree < degree, degree
	return v.IsOpen
}

// mayBe adds a case, unless it is impossible.
func (v *Verdict) mayBe(name string, where Region) {
	if !where.IsNowhere() {
		v.Cases = append(v.Cases, Case{name, where})
	}
}
