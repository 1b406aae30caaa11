package check

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

// A Scope reads printed formulas as a reader would, knowing only the coordinates
// and the names defined so far. It panics on any other name.
type Scope struct {
	triad  sl2.Triad
	names  []string
	values []poly.Poly
}

// NewScope returns a scope with the triad's coordinates.
func NewScope(t sl2.Triad) *Scope {
	s := &Scope{triad: t}
	for i, name := range typeset.Numbered("x", t.Size()) {
		s.Define(name, poly.Var(i+1))
	}
	return s
}

// Define gives a name a value.
func (s *Scope) Define(name string, value poly.Poly) {
	s.names, s.values = append(s.names, name), append(s.values, value)
}

var strength = regexp.MustCompile(`\)\^\((\d+)\)`)

// Value evaluates a polynomial in names and transvectants (f, g)^(s).
func (s *Scope) Value(text string) poly.Poly {
	for {
		// The first transvectant to end has no other inside it.
		end := strength.FindStringSubmatchIndex(text)
		if end == nil {
			return Must(Must(Must(poly.NewNames(s.names...)).Parse(text)).Substitute(s.values...))
		}
		start := end[0]
		for depth := 1; depth > 0; {
			start--
			depth += strings.Count(text[start:start+1], ")") - strings.Count(text[start:start+1], "(")
		}
		f, g, _ := strings.Cut(text[start+1:end[0]], ",")
		value := Must(transvectant.Internal(s.triad, s.Value(f), s.Value(g), Must(strconv.Atoi(text[end[2]:end[3]]))))
		name := "inner" + strconv.Itoa(len(s.names))
		s.Define(name, value)
		text = text[:start] + name + text[end[1]:]
	}
}
