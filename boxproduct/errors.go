package boxproduct

import (
	"errors"
	"fmt"

	"github.com/nilform/nilform/internal/algebra/ordering"
	"github.com/nilform/nilform/internal/work"
)

var (
	// ErrUnsupportedBlock matches the error for a whole algebra with a Jordan block
	// larger than 9. [InvariantsUpTo] takes any size.
	// Sizes that are missing or not positive match sl2.ErrSizes.
	ErrUnsupportedBlock = errors.New("unsupported block size")
	// ErrOrder matches the errors for an order with an unknown or repeated name.
	ErrOrder = ordering.ErrOrder
	// ErrArgument matches the errors for other input that cannot be used.
	// It is the same value in every package of this module.
	ErrArgument = work.ErrArgument
	// ErrCutOff matches the errors for a question about a degree above that at which
	// a result is cut off.
	ErrCutOff = work.ErrCutOff
	// ErrVerification matches the error of a check that failed.
	ErrVerification = work.ErrVerification
	// ErrLimit matches the errors of work that is refused for its size. It is
	// the same value in every package of this module.
	ErrLimit = work.ErrLimit

	errNilAlgebra = fmt.Errorf("%w: the algebra is nil", ErrArgument)
	errNoProduct  = fmt.Errorf("%w: the algebra is not a box product; that takes two blocks or more", ErrArgument)
)
