// Package kernel groups the tuned arithmetic below package poly: machine words, long
// integers, sets of bits, and linear algebra and polynomials modulo primes.
// None of it knows of normal forms.
package kernel
