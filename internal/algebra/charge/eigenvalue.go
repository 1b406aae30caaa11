package charge

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
)

// An Eigenvalue is a sum of terms in different units, with its real part first.
type Eigenvalue []term

type term struct {
	unit
	coefficient *big.Rat // not 0
}

// A unit is 1, a name, i, or i times a name. Names are real, and the units are independent
// over the rationals.
type unit struct {
	isImaginary bool
	name        string
}

func compareUnits(u, v unit) int {
	switch {
	case u.isImaginary == v.isImaginary:
		return typeset.CompareNames(u.name, v.name)
	case u.isImaginary:
		return 1
	}
	return -1
}

// Times writes e times a product that is already in the notation, as terms of a sum.
func (e Eigenvalue) Times(n typeset.Notation, product string) []string {
	return typeset.Map(e, func(t term) string {
		var factors []string
		if t.isImaginary {
			factors = append(factors, "i")
		}
		if t.name != "" {
			factors = append(factors, n.Name(t.name))
		}
		return n.Term(t.coefficient, n.Product(append(factors, product)...))
	})
}

// Write writes e as -1 + 2*i*omega.
func (e Eigenvalue) Write(n typeset.Notation) string { return typeset.Sum(e.Times(n, "1")) }

func (e Eigenvalue) String() string { return e.Write(typeset.Text) }

// imaginarySign returns that of the first imaginary term, or 0 if e is real.
func (e Eigenvalue) imaginarySign() int {
	if i := slices.IndexFunc(e, func(t term) bool { return t.isImaginary }); i >= 0 {
		return e[i].coefficient.Sign()
	}
	return 0
}

func (e Eigenvalue) conjugate() Eigenvalue {
	conjugate := slices.Clone(e)
	for i, t := range e {
		if t.isImaginary {
			conjugate[i].coefficient = new(big.Rat).Neg(t.coefficient)
		}
	}
	return conjugate
}

// maxNames keeps charges short.
const maxNames = 200

const wanted = "list the eigenvalues with commas between them, each a rational combination of 1, i, names and i times names, " +
	"as in 0,i,-i or -1/2+i*w,-1/2-i*w; an irrational number needs a name"

// Parse reads a list of eigenvalues.
func Parse(text string) ([]Eigenvalue, error) {
	eigenvalues, err := parse(text)
	if unreadable := new(poly.ParseError); errors.As(err, &unreadable) {
		err = errors.New(unreadable.Cause) // whose position is not that in the text as given
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %v; %s", work.ErrArgument, err, wanted)
	}
	return eigenvalues, nil
}

func parse(text string) (eigenvalues []Eigenvalue, err error) {
	if thousands.MatchString(text) {
		return nil, errors.New("a comma stands as in 1,000, and numbers have no thousands separator")
	}
	text = withBothSigns(text)
	names, err := namesIn(text)
	if err != nil {
		return nil, err
	}
	list, err := names.ParseList(text)
	if err != nil {
		return nil, err
	}
	for _, f := range list {
		e, ok := fromPolynomial(f, names)
		if !ok {
			return nil, fmt.Errorf("%s has a power, or a product of names", names.Format(f))
		}
		eigenvalues = append(eigenvalues, e)
	}
	return eigenvalues, nil
}

// thousands matches a comma that would cut a number such as 1,000 or 0,05 in two.
var thousands = regexp.MustCompile(`[0-9],0[0-9]`)

// withBothSigns writes 1±i as 1+i, 1-i. It puts a space after each comma, so that 1,2 is a list.
func withBothSigns(text string) string {
	items := strings.Split(text, ",")
	for k, item := range items {
		if strings.Count(item, "±") == 1 {
			items[k] = strings.Replace(item, "±", "+", 1) + ", " + strings.Replace(item, "±", "-", 1)
		}
	}
	return strings.Join(items, ", ")
}

// word matches a number, or else a stem, its index, and the bracket that would make it a function.
var word = regexp.MustCompile(`[0-9.]+(?:[eE][-+]?[0-9]+)?|([A-Za-z]+|\p{Greek})(?:_?\{?([0-9]+))?(\s*[(\[])?`)

// namesIn returns i, and then the names in the text.
func namesIn(text string) (poly.Names, error) {
	names := []string{"i"}
	for _, match := range word.FindAllStringSubmatch(text, -1) {
		stem, index, isCall := match[1], match[2], match[3] != ""
		switch {
		case stem == "" || strings.EqualFold(stem+index, "i"):
			continue
		case stem+index == "j" || stem+index == "im":
			return poly.Names{}, fmt.Errorf("the imaginary unit is i, and not %s", stem)
		case isCall || stem == "sqrt" && index != "" && strings.Contains(match[0], "{"):
			return poly.Names{}, fmt.Errorf("%s stands as a function", stem)
		}
		if name := letterIn(stem) + index; !slices.Contains(names, name) {
			names = append(names, name)
		}
		if len(names) > 1+maxNames {
			return poly.Names{}, fmt.Errorf("there are more than %d names", maxNames)
		}
	}
	return poly.NewNames(names...)
}

// letterIn returns the name of a Greek letter, and w for iw and wi, which are products.
func letterIn(stem string) string {
	if k := slices.Index(typeset.Letters, []rune(stem)[0]); k >= 0 {
		return typeset.Greek[k]
	}
	for _, letter := range []string{stem, strings.TrimPrefix(stem, "i"), strings.TrimSuffix(stem, "i")} {
		if len(letter) == 1 || slices.Contains(typeset.Greek, letter) {
			return letter
		}
	}
	return stem
}

// fromPolynomial takes a polynomial in the result of namesIn.
func fromPolynomial(f poly.Poly, names poly.Names) (e Eigenvalue, ok bool) {
	for t := range f.Terms() {
		var u unit
		for v, power := range t.Exponents {
			switch {
			case power == 0:
			case power > 1 || u.name != "":
				return nil, false
			case v == 0:
				u.isImaginary = true
			default:
				u.name = names.Name(v + 1)
			}
		}
		e = append(e, term{u, t.Coefficient})
	}
	slices.SortFunc(e, func(s, t term) int { return compareUnits(s.unit, t.unit) })
	return e, true
}
