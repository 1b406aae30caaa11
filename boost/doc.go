// Package boost turns invariants into equivariants, and so describes the normal
// forms of ẋ = N·x + v(x) (Section 17).
//
// [Compute] takes any algebra of invariants and gives a [Module]: the prime
// vectors (α^κ, e)^(s), where e is the bottom vector of a Jordan block, and a
// Stanley decomposition in which every v in normal form occurs exactly once.
// From there,
//
//   - [Module.WithStyle] changes the normal form [Style];
//   - [Module.FromDegree] keeps the nonlinear terms, or any from a degree on;
//   - [Module.NormalForm] writes out the system up to a degree;
//   - [Module.Express] finds the coefficients of a given vector field;
//   - [Module.Shortest] looks for fewer terms.
//
// The module of an algebra from [boxproduct.InvariantsUpTo] does all that up to the algebra's
// degree, for blocks of any size and number.
//
// Limits, progress, errors and output are those of package boxproduct. All values
// are immutable and safe to share between goroutines. Their zero values are not
// usable.
package boost
