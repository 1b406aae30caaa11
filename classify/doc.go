// Package classify says what kind of point an equilibrium is, and how parameters unfold it (§1).
//
// [Compute] takes a system and the options of package normalize. It needs no degree: it
// finds normal forms of rising degree until a coefficient decides. It knows folds, Hopf
// points and Bogdanov–Takens points of any codimension, and the coefficients of zero-Hopf
// and double Hopf points. It works on the level set of any linear conservation laws.
//
// With free parameters, a verdict holds for their general values. [Result.Degenerate] gives
// the conditions under which it changes, ready for Options.Where. With Options.Numeric, a
// coefficient within its uncertainty counts as 0.
//
// With Options.Unfold the result also tells whether the unfolding is versal, and gives the
// bifurcation curves of two parameters. Package diagram draws those.
//
// Errors, limits and progress are those of package normalize. A Result is immutable and
// safe to share between goroutines. docs/classify.md defines the coefficients.
package classify
