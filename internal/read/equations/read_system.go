package equations

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/grammar"
	"github.com/nilform/nilform/internal/read/pasted"
)

// MaxSystemBytes is the length of the longest text of a system.
const MaxSystemBytes = 4 << 20

// ParseSystem reads differential equations of first order, and any values of
// parameters, functions and quantities among them, such as a = 1/2. The declared names
// are those that the user has called parameters. An error is an *Error with its line.
func ParseSystem(text string, declared []string) (*formula.System, error) {
	if len(text) > MaxSystemBytes {
		return nil, formula.Limitf(1, "the system passes the limit of %d MiB", MaxSystemBytes>>20)
	}
	system, err := parseSystem(text, declared)
	if e := (*formula.Error)(nil); errors.As(err, &e) {
		e.Line, e.Column = formula.Locate(text, e.Position)
	}
	return system, err
}

const secondDerivative = "only first derivatives can be read; give %s' a name and an equation of its own, as in %[1]s' = v; v' = …"

// A definedName is the left side of a statement of a system.
type definedName struct {
	derivative          // of order 0 for a parameter
	factor     *scanner // the C of C·V' = …, or nil
	arguments  []string // of a function
	at         int
}

func (d definedName) isEquation() bool { return d.order > 0 }

func parseSystem(text string, declaredNames []string) (*formula.System, error) {
	s := newScanner(text)
	s.blankFrame()
	if err := s.checkShapes(); err != nil {
		return nil, err
	}
	statements, err := s.statements()
	if err == nil {
		statements, err = byComponent(statements)
	}
	if err != nil {
		return nil, err
	}
	v := newVocabulary(false)
	lefts, err := leftSides(statements, v)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(lefts, definedName.isEquation) {
		return nil, formula.Errorf(1, "no differential equation was found; write one for each variable, as in x' = y; y' = x^2")
	}
	for _, name := range declaredNames {
		v.learn(name, declared)
	}
	if v.time == "" && v.role("t") == unknown {
		v.time = "t"
	}
	if err := checkArguments(s, lefts, v); err != nil {
		return nil, err
	}
	v.latex = isLaTeX(string(s.Text))

	var texts []scanner
	for i, left := range lefts {
		if left.factor != nil {
			texts = append(texts, *left.factor)
		}
		if err := statements[i].right.checkRightSide(); err != nil {
			return nil, err
		}
		texts = append(texts, statements[i].right)
	}
	formulas, err := newTreeReader(v).formulas(texts)
	if err != nil {
		return nil, err
	}
	return assemble(lefts, formulas, declaredNames)
}

// isLaTeX reports whether the derivatives are written in LaTeX, and no product has a star.
func isLaTeX(text string) bool {
	marks := []string{`\dot`, `\frac`, `\dfrac`, `\tfrac`, `\prime`, `\partial`, `&`}
	hasMark := slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(text, mark) })
	return hasMark && !strings.Contains(strings.ReplaceAll(text, "*}", ""), "*")
}

func assemble(lefts []definedName, formulas []*formula.Expr, declared []string) (*formula.System, error) {
	system := &formula.System{Declared: slices.Clone(declared)}
	functions := map[string]helper{}
	for _, left := range lefts {
		value := formulas[0]
		if left.factor != nil {
			if value.IsZero() {
				return nil, formula.Errorf(value.Position, "the derivative has the factor 0; remove the equation")
			}
			formulas = formulas[1:]
			value = formula.NewQuotient(formulas[0], value)
		}
		formulas = formulas[1:]
		switch {
		case left.isEquation():
			system.Variables, system.Right = append(system.Variables, left.name), append(system.Right, value)
		case left.arguments != nil:
			functions[left.name] = helper{left.arguments, value}
		default:
			system.Values = append(system.Values, formula.Assignment{Name: left.name, Value: value})
		}
	}
	if err := writeOutHelpers(system, functions); err != nil {
		return nil, err
	}
	system.Parameters = parametersInOrder(system, lefts)
	return system, nil
}

// parametersInOrder returns the names that are no variables, as the statements first have them.
func parametersInOrder(s *formula.System, lefts []definedName) []string {
	var inOrder []*formula.Expr
	isVariable := map[string]bool{}
	rights, values := s.Right, s.Values
	for _, left := range lefts {
		switch {
		case left.isEquation():
			isVariable[left.name] = true
			inOrder, rights = append(inOrder, rights[0]), rights[1:]
		case len(values) > 0 && values[0].Name == left.name:
			inOrder, values = append(inOrder, formula.NewName(left.name, 0), values[0].Value), values[1:]
		}
	}
	return slices.DeleteFunc(formula.Names(inOrder...), func(name string) bool { return isVariable[name] })
}

// checkArguments refuses functions whose names or arguments have another meaning.
func checkArguments(s scanner, lefts []definedName, v *vocabulary) error {
	for _, left := range lefts {
		if left.arguments != nil && grammar.Functions[strings.ToLower(left.name)] != nil {
			return s.ErrorAt(left.at, "%s is a known function; give this one another name", left.name)
		}
		for _, argument := range left.arguments {
			if argument == v.time {
				return s.ErrorAt(left.at, "%s is given as a function of the time, and only autonomous systems have a normal form here; if it depends on the variables alone, leave out (%s)", left.name, v.time)
			}
			if v.arguments[argument] != nil {
				return s.ErrorAt(left.at, "%s is both a function and an argument; give the argument another name", argument)
			}
			v.learn(argument, declared)
		}
	}
	return nil
}

// leftSides reads what each statement defines, and teaches it to the vocabulary.
func leftSides(statements []statement, v *vocabulary) ([]definedName, error) {
	lefts := make([]definedName, len(statements))
	for i, statement := range statements {
		var err error
		if lefts[i], err = statement.left.leftSide(); err != nil {
			return nil, err
		}
	}
	if !slices.ContainsFunc(lefts, definedName.isEquation) {
		// Programs write dx = y and du[1] = u[2]. Beside other equations, dx is a parameter.
		for i, left := range lefts {
			if name, found := strings.CutPrefix(left.name, "d"); found && isSimple(name) && left.arguments == nil {
				lefts[i].derivative = derivative{name: name, order: 1}
			}
		}
	}
	for i, left := range lefts {
		s, r := statements[i].left, declared
		if left.isEquation() {
			r = variable
		}
		switch before := v.role(left.name); {
		case len(left.name) > grammar.MaxWord:
			return nil, formula.Limitf(s.Positions[left.at], "a name passes the limit of %d characters", grammar.MaxWord)
		case left.order > 1:
			return nil, s.ErrorAt(left.at, secondDerivative, left.name)
		case before == variable && r == variable:
			return nil, s.ErrorAt(left.at, "%s has two equations; keep one of them", left.name)
		case before == declared && r == declared:
			return nil, s.ErrorAt(left.at, "%s has two values; keep one of them", left.name)
		case before != unknown:
			return nil, s.ErrorAt(left.at, "%s has both an equation and a value; give the point with --at", left.name)
		case left.time != "" && v.time != "" && left.time != v.time:
			return nil, s.ErrorAt(left.at, "the time is both %s and %s; use one of them in all equations", v.time, left.time)
		case left.time != "":
			v.time = left.time
		}
		if !left.isEquation() {
			v.arguments[left.name] = left.arguments
		}
		if v.learn(left.name, r); v.role(v.time) != unknown {
			return nil, s.ErrorAt(left.at, "%s is the time, and cannot have an equation or a value; use another name", v.time)
		}
	}
	return lefts, nil
}

// leftSide reads a derivative, with any factor before it, a name, or a function with its arguments.
func (s *scanner) leftSide() (definedName, error) {
	for s.Accept(";", ",", "where ", "with ", "and ") {
	}
	start := s.At
	if end := s.GroupEnd(start); end > 0 && grammar.IsEquationNumber(string(s.Text[start:end])) {
		if rest := s.part(end, len(s.Text)); !rest.Sees("*", `\cdot`) {
			return definedName{}, s.ErrorAt(start, grammar.MayBeLabel)
		}
	}
	if d, found := s.derivative(); found {
		return definedName{derivative: d, at: start}, nil
	}
	s.At = start
	w, found := s.indexedSymbol()
	isInitial := strings.HasSuffix(string(s.Text[start:s.At]), "(0)") || strings.HasSuffix(string(s.Text[start:s.At]), "[0]")
	if found && s.Peek() == grammar.EndOfText {
		if isInitial {
			return definedName{}, s.ErrorAt(start, "this looks like an initial value, which a normal form does not use; remove it, and give the equilibrium with --at")
		}
		return definedName{derivative: derivative{name: w.name}, at: start}, nil
	}
	if left, found := s.scaledDerivative(start); found {
		return left, nil
	}
	s.At = start
	if name, arguments, found := s.functionHead(); found {
		return definedName{derivative: derivative{name: name}, arguments: arguments, at: start}, nil
	}
	written := strings.Join(strings.Fields(string(s.Text[start:])), " ")
	if slices.ContainsFunc([]string{"''", "′′", "″", `\ddot`, "\u0308", "d^2", "d^{2}", "d²"}, func(mark string) bool { return strings.Contains(written, mark) }) || strings.ContainsAny(written, doubleDotted) {
		return definedName{}, s.ErrorAt(start, secondDerivative, "x")
	}
	return definedName{}, s.ErrorAt(start, "the left side %.40q is neither a derivative nor a name; write it as x' =, dx/dt = or \\dot{x} =, and start a comment with #", written)
}

// scaledDerivative reads a left side such as C dV/dt, whose factor is one term.
func (s *scanner) scaledDerivative(start int) (definedName, bool) {
	depth := 0
	for at := start + 1; at < min(len(s.Text), start+grammar.MaxWord); at++ {
		before := s.Text[at-1]
		if depth += pasted.Nesting(before); depth == 0 && (strings.ContainsRune("+-,;", before) || !isInLine(before)) {
			break
		}
		if depth != 0 || (grammar.IsLetter(before) || before == '\\' || before == '_') && grammar.IsAlphanumeric(s.Text[at]) {
			continue
		}
		s.At = at
		if d, found := s.derivative(); found {
			written := strings.TrimRightFunc(string(s.Text[start:at]), unicode.IsSpace)
			written = strings.TrimSuffix(strings.TrimSuffix(written, "*"), `\cdot`)
			factor := s.part(start, start+len([]rune(written)))
			return definedName{derivative: d, factor: &factor, at: at}, true
		}
	}
	return definedName{}, false
}

// checkRightSide refuses one that is empty, or ends in the number of the equation or a remark.
func (s scanner) checkRightSide() error {
	if start := s.At; s.Peek() == grammar.EndOfText {
		return s.ErrorAt(start, "the right side is empty; write 0 for zero")
	}
	if at := s.EquationNumber(len(" ")); at >= 0 {
		return s.ErrorAt(at, grammar.MayBeLabel)
	}
	if at := s.Remark(); at >= 0 {
		return s.ErrorAt(at, "this may be a factor or a remark on the equation; remove it, or join it with *")
	}
	return nil
}
