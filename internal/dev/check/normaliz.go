package check

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/stanley"
)

// NormalizInput asks for the goals, about the monomials in n variables whose exponents x have
// a·x = b for each of the equations. Those are given as a and then b.
func NormalizInput(equations [][]int, goals ...string) string {
	n, kind := len(equations[0])-1, "equations"
	isModule := slices.ContainsFunc(equations, func(e []int) bool { return e[n] != 0 })
	var rows []string
	for _, e := range equations {
		row := strings.Trim(fmt.Sprint(e[:n]), "[]")
		if isModule {
			row, kind = row+" "+strconv.Itoa(-e[n]), "inhom_equations"
		}
		rows = append(rows, row)
	}
	lines := []string{fmt.Sprint("amb_space ", n), fmt.Sprint(kind, " ", len(rows))}
	return strings.Join(slices.Concat(lines, rows, []string{"grading", strings.Repeat("1 ", n)}, goals), "\n") + "\n"
}

// A NormalizOutput is the text of a file NAME.out.
type NormalizOutput string

var (
	generatorLists = regexp.MustCompile(`(?m)^\d+ (?:lattice points in polytope|further Hilbert basis|module generators).*:\n((?:.+\n)*)`)
	seriesLines    = regexp.MustCompile(`Hilbert series:\n(.*)\ndenominator with \d+ factors?:\n(.*)\n\s*(?:shift = (\d+))?`)
)

func integers(text string) (list []int) {
	for _, word := range strings.Fields(text) {
		list = append(list, Must(strconv.Atoi(word)))
	}
	return list
}

// Generators returns the least monomials, in n variables, as sorted text.
func (o NormalizOutput) Generators(n int) (monomials []string) {
	for _, list := range generatorLists.FindAllStringSubmatch(string(o), -1) {
		for line := range strings.Lines(list[1]) {
			monomials = append(monomials, Must(poly.FromTerms(poly.Term{Coefficient: big.NewRat(1, 1), Exponents: integers(line)[:n]})).String())
		}
	}
	slices.Sort(monomials)
	return monomials
}

// Series returns the Hilbert series, with x1 for the degree.
func (o NormalizOutput) Series() (top, bottom poly.Poly) {
	match := seriesLines.FindStringSubmatch(string(o))
	shift := integers(match[3] + " 0")[0]
	var terms []poly.Term
	for degree, word := range strings.Fields(match[1]) {
		c, _ := new(big.Rat).SetString(word)
		terms = append(terms, poly.Term{Coefficient: c, Exponents: []int{shift + degree}})
	}
	var factors []stanley.Factor
	for pair := range slices.Chunk(integers(strings.ReplaceAll(match[2], ":", " ")), 2) {
		factors = append(factors, stanley.Factor{Degree: pair[0], Power: pair[1]})
	}
	return Must(poly.FromTerms(terms...)), denominator(factors)
}

// IsSumOf reports whether a series with no weights is the sum of those that Normaliz found.
func IsSumOf(s stanley.Series, outputs ...NormalizOutput) bool {
	top, bottom := s.Numerator(), denominator(s.Denominator())
	for _, o := range outputs {
		otherTop, otherBottom := o.Series()
		top, bottom = top.Mul(otherBottom).Sub(otherTop.Mul(bottom)), bottom.Mul(otherBottom)
	}
	return top.IsZero()
}

func denominator(factors []stanley.Factor) poly.Poly {
	product := poly.Int(1)
	for _, f := range factors {
		for range f.Power {
			product = product.Mul(poly.MustParse(fmt.Sprint("1 - x1^", f.Degree)))
		}
	}
	return product
}
