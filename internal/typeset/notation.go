// Package typeset writes names, products and sums in text and in LaTeX, and
// lays out lines, tables, matrices and pages.
package typeset

import (
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A Notation is a way to write formulas.
type Notation int

// The notations.
const (
	Text Notation = iota
	LaTeX
)

// Pick returns latex in LaTeX, and text otherwise.
func (n Notation) Pick(text, latex string) string {
	if n == LaTeX {
		return latex
	}
	return text
}

// Power writes a base, already in the notation, to a power.
func (n Notation) Power(base string, exponent int) string {
	switch {
	case exponent == 0:
		return "1"
	case exponent == 1:
		return base
	case n == LaTeX:
		return base + "^{" + strconv.Itoa(exponent) + "}"
	}
	return base + "^" + strconv.Itoa(exponent)
}

// Product joins factors, leaving out those that are "" or "1". The empty
// product is "1".
func (n Notation) Product(factors ...string) string {
	var b strings.Builder
	size := len(factors)
	for _, f := range factors {
		size += len(f)
	}
	b.Grow(size)
	afterWord := false
	for _, f := range factors {
		if f == "" || f == "1" {
			continue
		}
		isWord := strings.HasPrefix(f, `\mathit`)
		if b.Len() > 0 {
			b.WriteString(n.Pick("*", " "))
			if isWord || afterWord { // which would run into its neighbour
				b.WriteString(`\,`)
			}
		}
		afterWord = isWord
		b.WriteString(f)
	}
	if b.Len() == 0 {
		return "1"
	}
	return b.String()
}

// Number writes a rational number.
func (n Notation) Number(c *big.Rat) string {
	if c.IsInt() || n == Text {
		return c.RatString()
	}
	top, negative := strings.CutPrefix(c.Num().String(), "-")
	text := `\frac{` + top + "}{" + c.Denom().String() + "}"
	if negative {
		return "-" + text
	}
	return text
}

// Term writes c times a monomial, with a leading "-" if c is negative.
func (n Notation) Term(c *big.Rat, monomial string) string {
	size, negative := strings.CutPrefix(n.Number(c), "-")
	if negative {
		return "-" + n.Product(size, monomial)
	}
	return n.Product(size, monomial)
}

// Signed writes a term as it stands after another: " + t" or " - t".
func Signed(term string) string {
	if size, negative := strings.CutPrefix(term, "-"); negative {
		return " - " + size
	}
	return " + " + term
}

// Sum joins terms. The empty sum is "0".
func Sum(terms []string) string {
	if len(terms) == 0 {
		return "0"
	}
	var b strings.Builder
	b.WriteString(terms[0])
	for _, term := range terms[1:] {
		b.WriteString(Signed(term))
	}
	return b.String()
}

// Transvectant writes (f, g)^(s).
func (n Notation) Transvectant(f, g string, strength int) string {
	s := "(" + strconv.Itoa(strength) + ")"
	return "(" + f + ", " + g + ")^" + n.Pick(s, "{"+s+"}")
}

// Greek lists the names that LaTeX has a Greek letter for, and Letters the
// letters themselves.
var (
	Greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi
		rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega`)
	Letters = []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ")
)

// SplitName splits x12 into x and 12.
func SplitName(name string) (stem, index string) {
	stem = strings.TrimRight(name, "0123456789")
	return stem, name[len(stem):]
}

// IsName reports whether name is ASCII letters followed by any digits, the
// form that is safe in every notation.
func IsName(name string) bool {
	stem, _ := SplitName(name)
	return stem != "" && !strings.ContainsFunc(stem, func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
	})
}

var escapes = strings.NewReplacer(`\`, `\backslash `, `_`, `\_`, `{`, `\{`, `}`, `\}`, `$`, `\$`,
	`%`, `\%`, `#`, `\#`, `&`, `\&`, `^`, `\wedge `, `~`, `\sim `)

// Name writes a variable: in LaTeX x1 is x_{1} and theta is \theta.
func (n Notation) Name(name string) string {
	if n != LaTeX {
		return name
	}
	stem, index := SplitName(name)
	switch {
	case slices.Contains(Greek, stem):
		stem = `\` + stem
	case len(stem) != 1 || !IsName(stem):
		stem = `\mathit{` + escapes.Replace(stem) + `}`
	}
	if index != "" {
		stem += "_{" + index + "}"
	}
	return stem
}

var paperLetters = map[string]string{
	"a": `\alpha`, "b": `\beta`, "g": `\gamma`, "v": `\mathbf{v}`, "e": `\mathbf{e}`,
}

// Symbol writes a generator or a vector: in LaTeX a1, b1 and g1 are the
// paper's α, β and γ, and v1 and e1 are bold.
func (n Notation) Symbol(name string) string {
	if n != LaTeX {
		return name
	}
	if stem, index := SplitName(name); index != "" && paperLetters[stem] != "" {
		return paperLetters[stem] + "_{" + index + "}"
	}
	return n.Name(name)
}

// CompareNames orders names as people do: a2 before a10 before b1.
func CompareNames(a, b string) int {
	stemA, indexA := SplitName(a)
	stemB, indexB := SplitName(b)
	if stemA != stemB {
		return strings.Compare(stemA, stemB)
	}
	if len(indexA) != len(indexB) {
		return len(indexA) - len(indexB)
	}
	return strings.Compare(indexA, indexB)
}

// Numbered returns stem1 … stemN.
func Numbered(stem string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = stem + strconv.Itoa(i+1)
	}
	return names
}

// Map returns the texts of the items.
func Map[T any](items []T, text func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return texts
}

// Count writes "1 term" or "2 terms".
func Count[N int | *big.Int](n N, noun string) string {
	var text string
	switch n := any(n).(type) {
	case int:
		text = strconv.Itoa(n)
	case *big.Int:
		text = n.String()
	}
	if text != "1" {
		noun += "s"
	}
	return text + " " + noun
}
