package normalform

import (
	"errors"
)

// Package normalize exports these errors, and describes them.
var (
	ErrNotSmooth        = errors.New("the system is not smooth at the point")
	ErrNotExact         = errors.New("the Taylor coefficients at the point are not exact")
	ErrContradiction    = errors.New("the conditions contradict each other or the system")
	ErrNotEquilibrium   = errors.New("the point is no equilibrium")
	ErrNoZeroEigenvalue = errors.New("the Jacobian has no zero eigenvalue and no imaginary ones")
)
