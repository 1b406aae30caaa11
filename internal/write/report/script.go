package report

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/sl2"
)

// A script writes Singular or SymPy. Formulas come to it as text, which Singular
// reads as it is.
type script struct{ *report }

func (s *script) isPython() bool { return s.Format == "sympy" }

func (s *script) pick(singular, python string) string {
	if s.isPython() {
		return python
	}
	return singular
}

func (s *script) formula(text string) string {
	if s.isPython() {
		return typeset.SymPy(text)
	}
	return text
}

// entry writes an entry of a matrix, in which SymPy converts a plain integer itself.
func (s *script) entry(text string) string {
	if _, err := strconv.Atoi(text); err == nil {
		return text
	}
	return s.formula(text)
}

func (s *script) comment(text string) { s.print(s.pick("// ", "# "), text, "\n") }

// begin defines the ring, for exponents up to the given one.
func (s *script) begin(what string, variables []string, exponent int) {
	s.comment(what + " " + s.matrixName(typeset.NewTextPage(bufio.NewWriter(io.Discard))) + ".")
	for _, sentence := range s.bounds() {
		s.comment(sentence)
	}
	names := strings.Join(variables, ", ")
	s.print(s.pick(
		fmt.Sprintf("ring R = 0, (%s), %s;\nshort = 0;\n", names, typeset.SingularOrdering(exponent)),
		fmt.Sprintf("from sympy import %s\n\n%s, = R = symbols(%q, seq=True)\n", typeset.SymPyNames, names, names)))
}

// beginInCoordinates also defines the linear part and the matrix whose kernel the
// result lies in. The degree is the highest of anything but a generator or a vector.
func (s *script) beginInCoordinates(what string, more []string, degree int) {
	for _, v := range s.variables {
		degree = max(degree, v.Degree)
	}
	s.begin(what, append(s.coordinateNames(), more...), degree)
	kernel := strings.ReplaceAll(s.words.kernel, "*", "star")
	s.comment("Invariants f satisfy f'(x)*" + kernel + "*x = 0.")
	if s.words.scriptNote != "" {
		s.comment(s.words.scriptNote)
	}
	s.matrix("N", s.triad.N())
	s.matrix(kernel, s.algebra.Triad.NStar())
}

func (s *script) matrix(name string, m sl2.Matrix) {
	s.print(s.pick(fmt.Sprintf("matrix %s[%d][%[2]d] =", name, m.Size()), name+" = Matrix(["))
	for i := 0; i < m.Size() && s.ok(); i++ {
		row := strings.Join(typeset.Map(m.Row(i), func(c *big.Rat) string { return s.entry(c.RatString()) }), ", ")
		s.print("\n    ", s.pick(row, "["+row+"]"))
		if i < m.Size()-1 {
			s.print(",")
		}
	}
	s.print(s.pick(";\n", "])\n"))
}

func (s *script) polynomial(name, text string) {
	s.print(s.pick("poly ", ""), name, " = ", s.formula(text), s.pick(";\n", "\n"))
}

func (s *script) vector(name string, components []string) {
	s.print(s.pick("vector ", ""), name, s.pick(" = [", " = Matrix(["), strings.Join(typeset.Map(components, s.entry), ", "), s.pick("];\n", "])\n"))
}

// collection defines a Singular ideal or module, or a Python list.
func (s *script) collection(kind, name string, items []string, between string) {
	if len(items) == 0 && !s.isPython() {
		items = []string{"0"}
	}
	s.print(s.pick(kind+" ", ""), name, s.pick(" = ", " = ["), strings.Join(typeset.Map(items, s.formula), between), s.pick(";\n", "]\n"))
}

func (s *script) define(generators, vectors []int) {
	for g, components := range s.expansions(slices.Concat(generators, vectors)) {
		s.comment(fmt.Sprintf("%s, degree %d, weight %d", s.definition(typeset.Text, g), s.variables[g].Degree, s.variables[g].Weight))
		if s.isVector(g) {
			s.vector(s.symbol(g), components)
		} else {
			s.polynomial(s.symbol(g), components[0])
		}
	}
	if !s.ok() {
		return
	}
	s.collection("ideal", "generators", typeset.Map(generators, s.symbol), ", ")
	if len(vectors) > 0 {
		s.collection("module", "vectors", typeset.Map(vectors, s.symbol), ", ")
	}
}

// combination defines a sum of vectors.
func (s *script) combination(name string, terms []string) {
	if !s.isPython() {
		s.print("vector ", name, " = ", typeset.Sum(terms), ";\n")
		return
	}
	for i, term := range terms {
		s.print(name, " ", "+"[:min(i, 1)], "= ", s.formula(term), "\n")
	}
}
