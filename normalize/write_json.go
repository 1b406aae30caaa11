package normalize

import (
	"bufio"
	"encoding/json"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/write/typeset"
)

// An object writes the outer JSON object, one field or long item to a line.
// Values come to it as JSON. All strings are ASCII without quotes.
type object struct {
	w *bufio.Writer
	speller
	started bool
}

func (o *object) field(name, value string) {
	o.w.WriteString(pick(o.started, ",", "{") + "\n  " + quote(name) + ": ")
	o.w.WriteString(value)
	o.started = true
}

func (o *object) array(name string, items []string) {
	o.field(name, "[")
	for i, item := range items {
		o.w.WriteString(pick(i == 0, "", ",") + "\n    ")
		o.w.WriteString(item)
	}
	o.w.WriteString(pick(len(items) == 0, "]", "\n  ]"))
}

func (o *object) close() { o.w.WriteString("\n}\n") }

func quote(text string) string { return `"` + text + `"` }

func list(items []string) string { return "[" + strings.Join(items, ", ") + "]" }

func quotedList(texts []string) string { return list(typeset.Map(texts, quote)) }

// record takes names and values in turn.
func record(fields ...string) string {
	var pairs []string
	for pair := range slices.Chunk(fields, 2) {
		pairs = append(pairs, quote(pair[0])+": "+pair[1])
	}
	return "{" + strings.Join(pairs, ", ") + "}"
}

// encoded takes finite numbers, which always have an encoding.
func encoded[T int | Accuracy](value T) string {
	data, _ := json.Marshal(value)
	return strings.NewReplacer(",", ", ", ":", ": ").Replace(string(data))
}

func (o *object) numbers(numbers []Number) string { return quotedList(typeset.Map(numbers, o.number)) }

func (l *linearPart) writeInputJSON(o *object) {
	m := l.model
	o.field("variables", quotedList(m.Variables))
	o.field("parameters", quotedList(m.symbols))
	o.array("system", typeset.Map(m.Right, func(e *formula.Expr) string { return quote(e.String()) }))
	var values []string
	for _, v := range m.parameterValues() {
		values = append(values, v.Name, quote(v.Value.String()))
	}
	o.field("values", record(values...))
	o.field("point", quotedList(typeset.Map(m.Variables, func(name string) string { return m.valueOf(name).String() })))
	o.field("blocks", list(typeset.Map(l.blocks, encoded)))
}

func (l *linearPart) writeAssumptionsJSON(o *object) {
	o.field("nonzero", o.numbers(l.Nonzero()))
	o.field("positive", o.numbers(l.Positive()))
	o.field("numeric", pick(l.accuracy != nil, "true", "false"))
	if l.accuracy != nil {
		o.field("accuracy", encoded(*l.accuracy))
	}
}

func (r *Result) writeJSON(o *object, e *expression) {
	r.writeInputJSON(o)
	o.field("style", quote(string(r.style)))
	o.field("degree", encoded(r.degree))
	o.field("coordinates", quotedList(r.coordinates))
	o.array("unfolding", typeset.Map(r.unfolding, func(u Unfolding) string {
		return record("name", quote(u.Name), "parameter", quote(u.Parameter), "value", quote(o.number(u.Value)))
	}))
	o.array("hyperbolic", typeset.Map(r.Hyperbolic(), o.numbers))
	r.writeAssumptionsJSON(o)
	series := func(s Series) string { return quote(o.series(s)) }
	o.array("equations", typeset.Map(r.equations, series))
	o.array("transformation", typeset.Map(r.transformation, series))
	if e != nil {
		e.writeJSON(o)
	}
}

func (l *Linearization) writeJSON(o *object) {
	l.writeInputJSON(o)
	o.field("value", o.numbers(l.value))
	o.array("jacobian", typeset.Map(l.jacobian, o.numbers))
	o.field("characteristic", o.numbers(l.characteristic))
	l.writeAssumptionsJSON(o)
}
