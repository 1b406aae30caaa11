// Package kernel groups the tuned arithmetic below package poly: machine words, long
// integers, sets of bits, linear algebra over any field, and matrices and polynomials
// modulo primes.
// None of it knows of normal forms.
package kernel
