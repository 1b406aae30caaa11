package sl2

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/jordan"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/internal/work"
)

// maxSize is the most coordinates that a triad can have.
const maxSize = 10_000

var (
	// ErrSizes matches the errors for block sizes that are missing, unreadable
	// or out of range.
	ErrSizes = errors.New("invalid block sizes")
	// ErrMatrix matches the errors for a matrix that is unreadable or not square.
	ErrMatrix = errors.New("invalid matrix")
	// ErrNotNilpotent matches the error for a square matrix that is not nilpotent.
	ErrNotNilpotent = jordan.ErrNotNilpotent
	// ErrArgument matches the errors for a polynomial or a vector field that
	// does not live on the triad's space, and for a negative degree.
	// It is the same value in every package of this module.
	ErrArgument = work.ErrArgument
	// ErrLimit matches the errors of work that is refused for its size.
	ErrLimit = work.ErrLimit
)

// A Triad is a nilpotent matrix N with its partners M and H.
type Triad struct{ sealedTriad }

type sealedTriad = opaque.Value[*jordan.Form]

func (t Triad) form() *jordan.Form { return opaque.Open(t.sealedTriad) }

// New returns the triad of the upper Jordan matrix with the given block sizes,
// which may add up to 10,000.
func New(sizes ...int) (Triad, error) {
	if len(sizes) == 0 {
		return Triad{}, errNoSizes
	}
	room := maxSize
	for _, size := range sizes {
		if size < 1 {
			return Triad{}, fmt.Errorf("%w: a block cannot have size %d; use sizes of 1 or more", ErrSizes, size)
		}
		if room -= size; room < 0 {
			return Triad{}, fmt.Errorf("%w: they add up to more than %d; use fewer or smaller blocks", ErrSizes, maxSize)
		}
	}
	return opaque.Seal[Triad](jordan.New(sizes)), nil
}

// FromMatrix finds the block sizes, a Jordan basis and a triad of a nilpotent
// matrix. One in upper Jordan form gets the triad that New gives.
func FromMatrix(ctx context.Context, n Matrix) (Triad, error) {
	if n.Size() == 0 {
		return Triad{}, fmt.Errorf("%w: it is empty", ErrMatrix)
	}
	form, err := jordan.Find(ctx, n.rows)
	return opaque.Seal[Triad](form), err
}

// DirectSum returns the triad (6.1), with the coordinates of right after those
// of left.
func DirectSum(left, right Triad) Triad { return opaque.Seal[Triad](left.form().Plus(right.form())) }

// Sizes returns the Jordan block sizes.
func (t Triad) Sizes() []int { return slices.Clone(t.form().Blocks) }

// Size returns the number of coordinates.
func (t Triad) Size() int { return t.form().Size }

// Basis returns the matrix P whose columns are the Jordan basis: P⁻¹·N·P is in
// upper Jordan form.
func (t Triad) Basis() Matrix {
	basis, _ := t.form().Basis()
	return Matrix{basis}
}

// N returns the nilpotent matrix.
func (t Triad) N() Matrix { return Matrix{t.form().N()} }

// M returns the matrix (2.11), with [N, M] = H.
func (t Triad) M() Matrix { return Matrix{t.form().M()} }

// H returns the matrix (2.12), which the paper also calls Z.
func (t Triad) H() Matrix { return Matrix{t.form().H()} }

// NStar returns the adjoint of N, the paper's matrix Y.
func (t Triad) NStar() Matrix { return Matrix{t.form().NStar()} }

// MStar returns the adjoint of M, the paper's matrix X.
func (t Triad) MStar() Matrix { return Matrix{t.form().MStar()} }

// Equal reports whether t and u have the same blocks and the same Jordan basis.
func (t Triad) Equal(u Triad) bool {
	if t.form() == nil || u.form() == nil {
		return t.form() == u.form()
	}
	return t.form().Equal(u.form())
}

// String names the Jordan form, as N(2, 2, 3). If the coordinates are not its own,
// the Jordan basis follows.
func (t Triad) String() string {
	if t.form() == nil {
		return opaque.ZeroText
	}
	name := "N(" + strings.Join(typeset.Map(t.form().Blocks, strconv.Itoa), ", ") + ")"
	if !t.form().IsJordan() {
		name += " in the basis " + t.Basis().String()
	}
	return name
}

// LaTeX writes the same as String for math mode, as N_{223}.
func (t Triad) LaTeX() string {
	if t.form() == nil {
		return opaque.ZeroText
	}
	sizes := typeset.Map(t.form().Blocks, strconv.Itoa)
	name := "N_{" + strings.Join(sizes, "") + "}"
	if slices.Max(t.form().Blocks) > 9 {
		name = "N(" + strings.Join(sizes, ", ") + ")"
	}
	if !t.form().IsJordan() {
		name += ` \text{ in the basis } ` + t.Basis().LaTeX()
	}
	return name
}
