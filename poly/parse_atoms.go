package poly

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/typeset"
)

var vulgarFractions = map[rune]string{
	'½': "1/2", '⅓': "1/3", '⅔': "2/3", '¼': "1/4", '¾': "3/4", '⅕': "1/5", '⅖': "2/5", '⅗': "3/5",
	'⅘': "4/5", '⅙': "1/6", '⅚': "5/6", '⅛': "1/8", '⅜': "3/8", '⅝': "5/8", '⅞': "7/8",
}

func (p *parser) number() (Poly, error) {
	at := p.at
	whole, fraction := p.digitsHere(digits), ""
	for len(whole) <= maxDigits && p.acceptHere(`\backslash`) { // a long number goes on in the next line
		p.peek()
		whole += p.digitsHere(digits)
	}
	if p.acceptHere(".") {
		fraction = p.digitsHere(digits)
	}
	tens := 0
	if mark := p.at; p.acceptHere("*^") || p.acceptHere("e") || p.acceptHere("E") {
		negative := !p.acceptHere("+") && p.acceptHere("-")
		text := p.digitsHere(digits)
		switch n, err := strconv.Atoi(text); {
		case text == "":
			p.at = mark
		case p.text[mark] != '*' && slices.ContainsFunc(p.names.list, hasStemE):
			return Poly{}, p.errorAt(mark, "this e may be a variable or a power of ten; write * or 10^")
		case err != nil || n > maxDigits:
			return Poly{}, p.tooManyDigits(at)
		case negative:
			tens = -n
		default:
			tens = n
		}
	}
	return p.decimal(at, whole+fraction, tens-len(fraction))
}

func hasStemE(name string) bool {
	stem, _ := typeset.SplitName(name)
	return strings.EqualFold(stem, "e")
}

// decimal returns the digits times 10^tens.
func (p *parser) decimal(at int, text string, tens int) (Poly, error) {
	if len(text) > maxDigits {
		return Poly{}, p.tooManyDigits(at)
	}
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return Poly{}, p.unexpected("a digit")
	}
	value := monomial(ratio{fromBig(n), one}, nil, 0)
	if tens == 0 {
		return value, nil
	}
	power, err := p.raise(at, Int(10), tens)
	if err != nil {
		return Poly{}, err
	}
	return p.multiply(at, value, power)
}

func isGreek(r rune) bool { return slices.Contains(typeset.Letters, r) }

// variables reads a word of one or more names, with the results of atom.
func (p *parser) variables() (before, last Poly, err error) {
	at := p.at
	stem, index, err := p.word()
	if err != nil {
		return Poly{}, Poly{}, err
	}
	// In x^2_1 the exponent comes before the subscript.
	exponent, raised := 1, false
	if mark := p.at; index == "" && p.atExponent() {
		if n, err := p.exponent(); err == nil {
			if index = p.subscript(); index != "" {
				exponent, raised = n, true
			}
		}
		if !raised {
			p.at = mark
		}
	}
	if raised && p.atExponent() {
		return Poly{}, Poly{}, p.errorAt(p.at, powerOfPower)
	}
	readings := p.names.read(stem, index)
	if len(readings) == 0 {
		return Poly{}, Poly{}, p.unknown(at, stem, index)
	}
	if len(readings) > 1 {
		return Poly{}, Poly{}, p.errorAt(at, "%s%s can be read in more than one way; write the names exactly, with * between them", stem, index)
	}
	factors := readings[0]
	if last, err = p.raise(at, Var(factors[len(factors)-1]), exponent); err != nil {
		return Poly{}, Poly{}, err
	}
	for _, v := range factors[:len(factors)-1] {
		if before.IsZero() {
			before = Int(1)
		}
		before = before.Mul(Var(v))
	}
	return before, last, nil
}

// word reads letters and the index that follows them, if any.
func (p *parser) word() (stem, index string, err error) {
	closer := ""
	if p.accept(`\mathit{`, `\mathrm{`, `\text{`) {
		closer = "}"
	} else if p.accept("Subscript[") {
		closer = ","
	}
	switch r := p.peek(); {
	case isGreek(r):
		stem = typeset.Greek[slices.Index(typeset.Letters, r)]
		p.at++
	case isLetter(r):
		start := p.at
		for isLetter(p.char(0)) {
			p.at++
		}
		stem = string(p.text[start:p.at])
	default:
		i := slices.IndexFunc(typeset.Greek, func(name string) bool { return p.acceptHere(`\` + name) })
		if i < 0 {
			return "", "", p.unexpected("a number, a variable or a bracket")
		}
		stem = typeset.Greek[i]
	}
	if closer == "," {
		p.peek()
		if index = p.enclosedDigits(",", "]"); index == "" {
			return "", "", p.unexpected("the index of Subscript")
		}
		return stem, index, nil
	}
	index = p.digitsHere(digits)
	if closer != "" && !p.accept(closer) {
		return "", "", p.unexpected("'}'")
	}
	if index == "" {
		index = p.subscript()
	}
	// Bare digits in brackets are an index, even where no name has one.
	return stem, p.indexIn(index, "[[", "]]", "[", "]", "(", ")"), nil
}

// indexIn returns index if it is not "", and otherwise consumes one inside the first
// of the pairs of brackets that fits.
func (p *parser) indexIn(index string, pairs ...string) string {
	for i := 0; i < len(pairs) && index == ""; i += 2 {
		index = p.enclosedDigits(pairs[i], pairs[i+1])
	}
	return index
}

// subscript consumes an index written low or after an underscore, or nothing.
func (p *parser) subscript() string {
	start := p.at
	index := p.digitsHere(subscripts)
	if index == "" && p.accept("__", "_") {
		p.peek()
		index = p.indexIn(p.digitsHere(digits), "{{", "}}", "{", "}", "(", ")", "[", "]")
	}
	if index == "" {
		p.at = start
	}
	return index
}

func (p *parser) unknown(at int, stem, index string) error {
	word := stem + index
	if len(word) > maxWord {
		word = word[:maxWord] + "…"
	}
	known := "the variables are x1 to x" + strconv.Itoa(maxVariable)
	switch list := p.names.list; {
	case p.names.bounded && len(list) == 0:
		known = "only a constant can stand here"
	case len(list) > 6:
		known = "the variables are " + list[0] + ", " + list[1] + ", …, " + list[len(list)-1]
	case len(list) > 0:
		known = "the variables are " + strings.Join(list, ", ")
	}
	switch {
	case stem == "gen":
		known = "write a vector as [f, g], as Singular's print does"
	case slices.Contains([]string{"sqrt", "Sqrt", "sin", "cos", "exp", "log", "pi", "Pi", "I"}, stem):
		return p.errorAt(at, "unknown coordinate %s: only polynomials with rational coefficients can be read", stem)
	case index != "" && len(p.names.read(stem, "")) > 0:
		known += "; write a power with ^ (in Singular, set short = 0)"
	case len(index) > 1 && len(p.names.read(stem, index[:len(index)-1])) > 0:
		known += "; if a PDF flattened an exponent, put ^ before it"
	}
	return p.errorAt(at, "unknown coordinate %s: %s", word, known)
}

// read returns the ways, at most two, to read a word as a product of variables.
// A whole name comes before a product, and exact case before any other.
func (n Names) read(stem, index string) [][]int {
	if !n.bounded {
		v, err := strconv.Atoi(index)
		if err != nil || !strings.EqualFold(stem, "x") || index[0] == '0' || v > maxVariable {
			return nil
		}
		return [][]int{{v}}
	}
	word := stem + index
	if v := slices.Index(n.list, word); v >= 0 {
		return [][]int{{v + 1}}
	}
	if len(word) > maxWord {
		return nil
	}
	if exact := n.split(word, func(a, b string) bool { return a == b }); len(exact) > 0 {
		return exact
	}
	return n.split(word, strings.EqualFold)
}

func (n Names) split(word string, same func(a, b string) bool) [][]int {
	ways := make([][][]int, len(word)+1) // to read each prefix
	ways[0] = [][]int{nil}
	for start := range word {
		for _, way := range ways[start] {
			for v, name := range n.list {
				if end := start + len(name); end <= len(word) && len(ways[end]) < 2 && same(word[start:end], name) {
					ways[end] = append(ways[end], append(slices.Clip(way), v+1))
				}
			}
		}
	}
	return ways[len(word)]
}
