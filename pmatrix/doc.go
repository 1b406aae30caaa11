// Package pmatrix describes sets of transvectants by p-matrices, and has
// Algorithms A to D for them (Sections 13 and 14).
//
// A transvectant (α^k, β^ℓ)^(s) is a [Point] (k; ℓ; s) of a [Cone]. With its
// slacks u = α̂·k - s and v = β̂·ℓ - s it is well defined when no entry is
// negative, and one divides another when it is smaller in every entry.
//
// Each bound E, F, G, H that the algorithms can produce is a bound on s, u or v,
// so a [PMatrix] is a box in the coordinates (k; ℓ; s; u; v), and
//
//	Algorithm A, [PMatrix.Divisible], raises its lower bounds;
//	Algorithm B, [PMatrix.Minus], is a difference of boxes;
//	Algorithm C, [PMatrix.Translate], moves it;
//	Algorithm D, [PMatrix.Intersect], is an intersection.
//
// A p-matrix prints in the paper's layout, with bounds such as 2*l1 - 1.
//
// All values are immutable and safe to share between goroutines. The zero Cone
// and the zero PMatrix are not usable.
package pmatrix
