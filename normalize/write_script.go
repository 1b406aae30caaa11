package normalize

import (
	"bufio"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/system/substitute"
	"github.com/nilform/nilform/internal/write/typeset"
)

// A script writes Singular or SymPy.
type script struct {
	w *bufio.Writer
	speller
	isPython bool
}

// ownNames are those that a script defines, apart from its numbered steps.
var ownNames = strings.Fields(`R N field transformation nonzero positive numeric expression verified value jacobian characteristic
	Series Ring sympy jet times raised taylor along vanishes top allowed motion flow`)

func (s *script) pick(singular, python string) string { return pick(s.isPython, python, singular) }

func (s *script) line(text string) {
	s.w.WriteString(text)
	s.w.WriteByte('\n')
}

func (s *script) comment(text string) { s.line(s.pick("// ", "# ") + text) }

func (s *script) statement(text string) { s.line(text + s.pick(";", "")) }

// expression turns a formula in text into the script's language.
func (s *script) expression(text string) string {
	if s.isPython {
		return typeset.SymPy(text)
	}
	return text
}

func (s *script) polynomial(name, value string) {
	s.statement(s.pick("poly ", "") + name + " = " + value)
}

func (s *script) items(formulas []string) string {
	return "\n    " + strings.Join(typeset.Map(formulas, s.expression), ",\n    ")
}

func (s *script) vector(name string, components []string) {
	s.statement(s.pick("vector ", "") + name + s.pick(" = [", " = Matrix([") + s.items(components) + s.pick("]", "])"))
}

func (s *script) list(name string, formulas []string) {
	items := strings.Join(typeset.Map(formulas, s.expression), ", ")
	s.statement(s.pick("list "+name+" = list("+items+")", name+" = ["+items+"]"))
}

func (s *script) matrix(name string, rows [][]string) {
	lines := typeset.Map(rows, func(row []string) string {
		entries := strings.Join(typeset.Map(row, s.expression), ", ")
		return "\n    " + s.pick(entries, "["+entries+"]")
	})
	opening := s.pick(fmt.Sprintf("matrix %s[%d][%[2]d] =", name, len(rows)), name+" = Matrix([")
	s.statement(opening + strings.Join(lines, ",") + s.pick("", "])"))
}

// rename adds underscores to the names that the language or the script has a use for.
func (s *script) rename(names []string) {
	s.renamed = map[string]string{}
	isReserved := func(name string) bool {
		isStep := strings.HasPrefix(name, "step") && typeset.IsName(name)
		inLanguage := pick(s.isPython, typeset.ReservedInSymPy, typeset.ReservedInSingular)(name)
		return isStep || inLanguage || slices.Contains(ownNames, name) || s.isPython && slices.Contains(pythonBuiltins, name)
	}
	for _, name := range sortedNames(names) {
		if !isReserved(name) {
			continue
		}
		other := name + "_"
		for slices.Contains(names, other) {
			other += "_"
		}
		s.renamed[name] = other
		s.comment("The name " + name + " is taken, so " + other + " stands for it.")
	}
}

// begin defines the ring R of the variables, over the field of the parameters.
func (s *script) begin(l *linearPart, variables, parameters []string) {
	if l.accuracy != nil {
		s.comment(fmt.Sprintf("This result is numerical, with the tolerance %s.", s.size(l.accuracy.Tolerance)))
	}
	s.rename(slices.Concat(variables, parameters))
	spelt := func(names []string) string { return strings.Join(typeset.Map(names, s.name), ", ") }
	if !s.isPython {
		field := strings.Join(append([]string{"0"}, typeset.Map(parameters, s.name)...), ", ")
		s.statement(fmt.Sprintf("ring R = (%s), (%s), ds", pick(l.accuracy != nil, "real, 30", field), spelt(variables)))
		s.statement("short = 0")
	} else {
		s.line("import sympy\nfrom sympy import " + typeset.SymPyNames + "\n")
		s.line(fmt.Sprintf("%s, = R = symbols(%q, seq=True)", spelt(variables), strings.Join(variables, ", ")))
		for i, name := range parameters {
			s.line(s.name(name) + " = " + pick(i == len(l.model.symbols), "sympy.pi", fmt.Sprintf("symbols(%q)", name)))
		}
	}
	s.statement(s.pick("int ", "") + "numeric = " + pick(l.accuracy != nil, s.pick("1", "True"), s.pick("0", "False")))
	s.comment("These are assumed to be nonzero, and positive.")
	s.list("nonzero", typeset.Map(l.Nonzero(), s.number))
	s.list("positive", typeset.Map(l.Positive(), s.number))
}

// usedParameters returns the symbols, and as many names after them as the numbers need.
func usedParameters(names []string, symbols int, numbers []Number) []string {
	for _, n := range numbers {
		symbols = max(symbols, n.value.Numerator().NumVariables(), n.value.Denominator().NumVariables())
	}
	return names[:symbols]
}

func (l *linearPart) commentInput(s *script) {
	m := l.model
	for i, name := range m.Variables {
		s.comment("  " + name + "' = " + asRead(m.Right[i]))
	}
	for _, v := range m.parameterValues() {
		s.comment("  with " + v.Name + " = " + asRead(v.Value))
	}
	s.comment("  at " + strings.Join(typeset.Map(m.Variables, func(name string) string { return name + " = " + asRead(m.valueOf(name)) }), ", "))
}

func (l *Linearization) writeScript(s *script) {
	s.comment("The linearization of")
	l.commentInput(s)
	polynomial := l.inLambda(l.characteristic)
	numbers := slices.Concat(l.value, slices.Concat(l.jacobian...), l.Nonzero(), l.Positive())
	s.begin(&l.linearPart, polynomial.variables, usedParameters(l.model.numberNames(), len(l.model.symbols), numbers))
	s.vector("value", typeset.Map(l.value, s.number))
	rows := make([][]string, len(l.jacobian))
	for i, row := range l.jacobian {
		rows[i] = typeset.Map(row, s.number)
	}
	s.matrix("jacobian", rows)
	s.polynomial("characteristic", s.expression(s.series(polynomial)))
	s.comment("The eigenvalue 0 has the Jordan blocks " + list(typeset.Map(l.blocks, encoded)) + ".")
}

func (r *Result) writeScript(s *script, program *substitute.Program, e *expression) {
	s.comment(fmt.Sprintf("The normal form up to degree %d, in the %s style, of", r.degree, r.styleName(typeset.Text)))
	r.commentInput(s)
	for _, u := range r.unfolding {
		s.comment("  where " + u.Name + " is added to " + u.Parameter)
	}
	// Irrational constants occur only in the check, where they cancel.
	names := r.model.numberNames()
	names = append(names, unusedNames(program.Constants-len(names), slices.Concat(names, r.seriesVariables()), "irrational")...)
	s.parameters = names
	parameters := usedParameters(names, len(r.model.symbols), slices.Concat(r.constantsOf(program), r.Nonzero(), r.Positive()))
	s.begin(&r.linearPart, r.seriesVariables(), parameters)
	for _, c := range r.conditions {
		s.comment("No root of " + s.series(r.inLambda(c.factor)) + " may lie on the imaginary axis.")
	}

	var rows [][]string
	for _, row := range r.triad.N().Rows() {
		rows = append(rows, typeset.Map(row, (*big.Rat).RatString))
	}
	s.matrix("N", rows)
	s.comment("The right sides for " + strings.Join(r.coordinates, ", ") + ".")
	s.vector("field", typeset.Map(r.equations, s.series))
	s.comment("The old variables " + strings.Join(r.model.Variables, ", ") + ".")
	s.vector("transformation", typeset.Map(r.transformation, s.series))
	if e != nil {
		e.writeScript(s)
	}
	r.writeCheck(s, program, parameters)
}
