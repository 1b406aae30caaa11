// Package system groups the engines that put a given system into normal form: its
// Taylor series, its linear part, an exact and a floating-point arithmetic, the
// solver that serves both, and the check by substitution.
package system
