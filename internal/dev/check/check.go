// Package check holds what the tests of several packages share: random inputs,
// and brute-force linear algebra that uses none of the library's own.
package check

import (
	"context"
	"fmt"
	"math/big"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// Must returns the value, and panics on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Sizes draws up to count block sizes, none above largest.
func Sizes(t *rapid.T, count, largest int) []int {
	return rapid.SliceOfN(rapid.IntRange(1, largest), 1, count).Draw(t, "sizes")
}

// Triad draws a triad with the given blocks, half the time not in Jordan form.
func Triad(t *rapid.T, sizes []int) sl2.Triad {
	triad := Must(sl2.New(sizes...))
	if rapid.Bool().Draw(t, "conjugated") {
		return Must(sl2.FromMatrix(context.Background(), Conjugate(t, triad.N())))
	}
	return triad
}

// Conjugate draws a matrix similar to a, by elementary operations.
func Conjugate(t *rapid.T, a sl2.Matrix) sl2.Matrix {
	rows, index := a.Rows(), rapid.IntRange(0, a.Size()-1)
	for range 4 {
		i, j := index.Draw(t, "row"), index.Draw(t, "column")
		c := big.NewRat(rapid.Int64Range(1, 3).Draw(t, "num"), rapid.Int64Range(1, 2).Draw(t, "den"))
		undo := new(big.Rat).Neg(c)
		if i == j { // (1+c)·(1+undo) = 1
			undo.Quo(undo, new(big.Rat).Add(c, big.NewRat(1, 1)))
		}
		for k := range rows {
			rows[i][k].Add(rows[i][k], new(big.Rat).Mul(c, rows[j][k]))
		}
		for k := range rows {
			rows[k][j].Add(rows[k][j], new(big.Rat).Mul(undo, rows[k][i]))
		}
	}
	return Must(sl2.NewMatrix(rows))
}

// Polynomial draws a small polynomial in n variables.
func Polynomial(t *rapid.T, n int) (sum poly.Poly) {
	for range rapid.IntRange(0, 3).Draw(t, "terms") {
		term := poly.Int(rapid.Int64Range(-5, 5).Draw(t, "coefficient"))
		for _, v := range rapid.SliceOfN(rapid.IntRange(1, n), 0, 3).Draw(t, "factors") {
			term = term.Mul(poly.Var(v))
		}
		sum = sum.Add(term)
	}
	return sum
}

// Monomials returns the monomials of a degree in n variables.
func Monomials(n, degree int) []poly.Poly {
	if degree == 0 {
		return []poly.Poly{poly.Int(1)}
	}
	var monomials []poly.Poly
	for last := 1; last <= n; last++ {
		for _, m := range Monomials(last, degree-1) {
			monomials = append(monomials, m.Mul(poly.Var(last)))
		}
	}
	return monomials
}

// Fields returns the monomial vector fields of a degree in n variables.
func Fields(n, degree int) (fields []sl2.Field) {
	for _, m := range Monomials(n, degree) {
		for i := range n {
			v := make(sl2.Field, n)
			v[i] = m
			fields = append(fields, v)
		}
	}
	return fields
}

// Rank returns the rank of the fields over the rationals, by elimination on
// their leading terms.
func Rank(fields []sl2.Field) int {
	pivots := map[string]sl2.Field{}
	for _, v := range fields {
		for !v.IsZero() {
			lead, c := leadingTerm(v)
			pivot, taken := pivots[lead]
			if !taken {
				pivots[lead] = v.Mul(poly.Const(c.Inv(c)))
				break
			}
			v = v.Add(pivot.Mul(poly.Const(c.Neg(c))))
		}
	}
	return len(pivots)
}

func leadingTerm(v sl2.Field) (monomial string, coefficient *big.Rat) {
	for i, f := range v {
		for term := range f.Terms() {
			unit := poly.Term{Coefficient: big.NewRat(1, 1), Exponents: term.Exponents}
			return fmt.Sprint(i, Must(poly.FromTerms(unit))), term.Coefficient
		}
	}
	return "", nil
}
