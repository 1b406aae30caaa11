package sl2

import (
	"errors"
	"fmt"
	"iter"
	"math/big"

	"github.com/nilform/nilform/poly"
)

// X applies D_{N*}, which raises weights by 2 and whose kernel is the invariants.
func (t Triad) X(f poly.Poly) poly.Poly { return t.NStar().Derivative(f) }

// Y applies D_{M*}, which lowers weights by 2.
func (t Triad) Y(f poly.Poly) poly.Poly { return t.MStar().Derivative(f) }

// Z applies D_H, whose eigenvalues are the weights.
func (t Triad) Z(f poly.Poly) poly.Poly { return t.H().Derivative(f) }

// LieX applies L_{N*}, whose kernel is the equivariants.
func (t Triad) LieX(v Field) (Field, error) { return t.NStar().Lie(v) }

// LieY applies L_{M*}.
func (t Triad) LieY(v Field) (Field, error) { return t.MStar().Lie(v) }

// LieZ applies L_H.
func (t Triad) LieZ(v Field) (Field, error) { return t.H().Lie(v) }

// ErrNoWeight matches the error for something that is not an eigenvector of Z.
var ErrNoWeight = errors.New("no single weight")

// A NotInvariantError is a witness that a polynomial is not an invariant.
type NotInvariantError struct {
	Image poly.Poly // under X
}

func (e *NotInvariantError) Error() string {
	return fmt.Sprintf("not an invariant: its image under X is %v, not 0", e.Image)
}

// A NotEquivariantError is a witness that a vector field is not an equivariant.
type NotEquivariantError struct {
	Image Field // under the Lie operator X
}

func (e *NotEquivariantError) Error() string {
	return fmt.Sprintf("not an equivariant: its image under X is %v, not 0", e.Image)
}

func (t Triad) checkVariables(polynomials ...poly.Poly) error {
	for _, f := range polynomials {
		if last := f.NumVariables(); last > t.Size() {
			return fmt.Errorf("%w: x%d is beyond the last coordinate, x%d", ErrArgument, last, t.Size())
		}
	}
	return nil
}

// CheckInvariant returns nil if X f = 0, and otherwise a [*NotInvariantError].
func (t Triad) CheckInvariant(f poly.Poly) error {
	if err := t.checkVariables(f); err != nil {
		return err
	}
	if image := t.X(f); !image.IsZero() {
		return &NotInvariantError{image}
	}
	return nil
}

// CheckEquivariant returns nil if X v = 0, and otherwise a [*NotEquivariantError].
func (t Triad) CheckEquivariant(v Field) error {
	image, err := t.LieX(v)
	if err = errors.Join(err, t.checkVariables(v...)); err == nil && !image.IsZero() {
		return &NotEquivariantError{image}
	}
	return err
}

// Weight returns the w for which Z f = w·f, (2.7).
func (t Triad) Weight(f poly.Poly) (int, error) {
	if err := t.checkVariables(f); err != nil {
		return 0, err
	}
	return eigenvalue(Field{f}, Field{t.Z(f)})
}

// FieldWeight returns the w for which Z v = w·v.
func (t Triad) FieldWeight(v Field) (int, error) {
	image, err := t.LieZ(v)
	if err = errors.Join(err, t.checkVariables(v...)); err != nil {
		return 0, err
	}
	return eigenvalue(v, image)
}

func eigenvalue(v, image Field) (int, error) {
	for i, f := range v {
		if f.IsZero() {
			continue
		}
		size := new(big.Rat).Quo(image[i].Content(), f.Content())
		for _, w := range []*big.Rat{size, new(big.Rat).Neg(size)} {
			if !v.Mul(poly.Const(w)).Equal(image) {
				continue
			}
			if size.Cmp(big.NewRat(poly.MaxDegree, 1)) > 0 {
				return 0, fmt.Errorf("%w: the weight %v is too large", ErrLimit, w.Num())
			}
			return int(w.Num().Int64()), nil
		}
		return 0, fmt.Errorf("%w: it mixes several", ErrNoWeight)
	}
	return 0, fmt.Errorf("%w: it is 0", ErrNoWeight)
}

// InvariantWeight returns the weight of a weight invariant. For any other f the
// error is that of CheckInvariant or Weight.
func (t Triad) InvariantWeight(f poly.Poly) (int, error) {
	if err := t.CheckInvariant(f); err != nil {
		return 0, err
	}
	return t.Weight(f)
}

// Chain yields f, Y f, …, Y^w f for an invariant f of weight w (Theorem 2.3).
func (t Triad) Chain(f poly.Poly) (iter.Seq[poly.Poly], error) {
	if _, err := t.InvariantWeight(f); err != nil {
		return nil, err
	}
	return func(yield func(poly.Poly) bool) {
		for link := f; !link.IsZero() && yield(link); {
			link = t.Y(link)
		}
	}, nil
}
