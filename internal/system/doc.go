// Package system groups the engines that put a given system into normal form: its
// Taylor series, its linear part, three arithmetics, the solver that serves them
// all, the check by substitution, and the simplest form and the verdict that follow.
package system
