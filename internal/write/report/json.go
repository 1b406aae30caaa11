package report

import (
	"iter"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/write/typeset"
)

// An object streams the outer JSON object, one field or array item to a line.
// Values come to it as JSON. All strings are printable ASCII.
type object struct {
	*report
	separator string
}

func newObject(r *report) *object { return &object{r, "{\n"} }

func (o *object) field(name, value string) {
	if o.ok() {
		o.print(o.separator, "  ", quote(name), ": ", value)
		o.separator = ",\n"
	}
}

func (o *object) array(name string, items iter.Seq[string]) {
	o.field(name, "[")
	separator, closing := "\n    ", "]"
	for item := range items {
		if !o.ok() {
			return
		}
		o.print(separator, item)
		separator, closing = ",\n    ", "\n  ]"
	}
	if o.ok() {
		o.print(closing)
	}
}

func (o *object) close() { o.print("\n}\n") }

func quote(text string) string { return `"` + text + `"` }

func list[T any](items []T, value func(T) string) string {
	return "[" + strings.Join(typeset.Map(items, value), ", ") + "]"
}

// record takes names and values in turn.
func record(fields ...string) string {
	var pairs []string
	for pair := range slices.Chunk(fields, 2) {
		pairs = append(pairs, quote(pair[0])+": "+pair[1])
	}
	return "{" + strings.Join(pairs, ", ") + "}"
}

func mapped[T any](items iter.Seq[T], value func(T) string) iter.Seq[string] {
	return func(yield func(string) bool) {
		items(func(item T) bool { return yield(value(item)) })
	}
}

func (r *report) jsonMonomial(m monomial.Monomial) string {
	return "{" + strings.Join(typeset.Map(m, func(p monomial.Power) string {
		return quote(r.variables[p.Var].Name) + ": " + strconv.Itoa(p.Exp)
	}), ", ") + "}"
}

// jsonTerm returns the fields of a Stanley term.
func (r *report) jsonTerm(term monomial.Term) []string {
	m, vector := term.Monomial, []string(nil)
	if r.hasVectors() {
		m, vector = m[:len(m)-1], []string{"vector", quote(r.variables[m[len(m)-1].Var].Name)}
	}
	return append([]string{"ring", list(r.variables.Names(term.Ring), quote), "monomial", r.jsonMonomial(m)}, vector...)
}

func jsonMatrix(rows [][]*big.Rat) string {
	return list(rows, func(row []*big.Rat) string {
		return list(row, func(c *big.Rat) string { return quote(c.RatString()) })
	})
}
