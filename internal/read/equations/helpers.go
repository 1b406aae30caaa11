package equations

// A system may define helpers beside its equations: functions, as m(V) = tanh(V), and
// quantities that hold variables, as I = g*(V - E). They are written out in the right
// sides, so that only the values of parameters are left.

import (
	"maps"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/grammar"
	"github.com/nilform/nilform/internal/read/pasted"
)

// A helper is a function, or a quantity if it has no arguments.
type helper struct {
	arguments []string
	body      *formula.Expr
}

// functionHead reads a left side such as f(u, v), or Mathematica's f[u_, v_].
func (s *scanner) functionHead() (name string, arguments []string, found bool) {
	w, found := s.symbol()
	closing := pasted.Closer(s.Peek())
	if !found || closing == "" || closing == "}" {
		return "", nil, false
	}
	for s.At++; len(arguments) == 0 || s.Accept(","); s.Accept("_") {
		argument, found := s.symbol()
		if !found || slices.Contains(arguments, argument.name) {
			return "", nil, false
		}
		arguments = append(arguments, argument.name)
	}
	return w.name, arguments, s.Accept(closing) && s.Peek() == grammar.EndOfText
}

// helperCall reads the arguments after the name of a function that the text defines.
func (t *treeReader) helperCall(name *formula.Expr) error {
	closing := pasted.Closer(t.Peek())
	if closing == "" || closing == "}" {
		return t.notCalled(name)
	}
	for t.At++; len(name.Operands) == 0 || t.Accept(","); {
		operand, err := t.parser.Deeper(t.parser.Sum)
		if err != nil {
			return err
		}
		name.Operands = append(name.Operands, operand)
	}
	if len(name.Operands) != len(t.arguments[name.Name]) {
		return t.notCalled(name)
	}
	return t.Expect(closing)
}

func (t *treeReader) notCalled(name *formula.Expr) error {
	return formula.Errorf(name.Position, "%s is defined as a function; call it as %[1]s(%s)", name.Name, strings.Join(t.arguments[name.Name], ", "))
}

// atLoneVariable reports whether brackets come next that hold just a variable, as those
// of a call do.
func (t *treeReader) atLoneVariable() bool {
	ahead := t.scanner
	return t.role(ahead.timeArgument()) == variable
}

// writeOutHelpers takes the functions, and finds the quantities among the values.
func writeOutHelpers(s *formula.System, equations []equation, helpers map[string]helper) error {
	if err := takeQuantities(s, helpers); err != nil || len(helpers) == 0 {
		return err
	}
	var places []**formula.Expr
	for i := range equations {
		places = append(places, &equations[i].left, &equations[i].right)
	}
	for i := range s.Values {
		places = append(places, &s.Values[i].Value)
	}
	return writeOut(places, helpers)
}

// writeOut replaces each formula by one without helpers.
func writeOut(places []**formula.Expr, helpers map[string]helper) error {
	size := 0
	for _, place := range places {
		size += (*place).Size()
	}
	w := formula.NewInliner(size)
	for _, place := range places {
		var err error
		if *place, err = w.Finished(*place, meaningAmong(w, helpers, nil)); err != nil {
			return err
		}
	}
	return nil
}

// meaningAmong gives the meaning of names among helpers, and the given arguments of a function.
func meaningAmong(w *formula.Inliner, helpers map[string]helper, given map[string]*formula.Expr) formula.Meaning {
	return func(name *formula.Expr) (*formula.Expr, error) {
		if argument := given[name.Name]; argument != nil {
			return argument, nil
		}
		h, isHelper := helpers[name.Name]
		if !isHelper {
			return w.Share(name), nil
		}
		operands, err := w.Operands(name, meaningAmong(w, helpers, given))
		if err != nil {
			return nil, err
		}
		arguments := map[string]*formula.Expr{}
		for i, argument := range h.arguments {
			arguments[argument] = operands[i]
		}
		return w.Definition(name.Name, h.body, h.arguments != nil, meaningAmong(w, helpers, arguments))
	}
}

// takeQuantities moves the values that depend on a variable to the helpers.
func takeQuantities(s *formula.System, helpers map[string]helper) error {
	users := map[string][]string{}
	for _, name := range slices.Sorted(maps.Keys(helpers)) {
		function := helpers[name]
		for _, used := range formula.Names(function.body) {
			switch plain := strings.TrimRight(used, "'"); {
			case !slices.Contains(function.arguments, plain):
				users[plain] = append(users[plain], name)
			case plain != used:
				return formula.Errorf(function.body.Position, "%s holds a derivative of its argument %s; give that as another argument", name, plain)
			}
		}
	}
	for _, v := range s.Values {
		for _, used := range formula.Names(v.Value) {
			plain := strings.TrimRight(used, "'")
			users[plain] = append(users[plain], v.Name)
		}
	}
	varies := map[string]bool{}
	for queue := slices.Clone(s.Variables); len(queue) > 0; queue = queue[1:] {
		if !varies[queue[0]] {
			varies[queue[0]] = true
			queue = append(queue, users[queue[0]]...)
		}
	}
	for _, v := range s.Values {
		if varies[v.Name] {
			helpers[v.Name] = helper{body: v.Value}
		}
	}
	s.Values = slices.DeleteFunc(s.Values, func(v formula.Assignment) bool { return varies[v.Name] })
	return nil
}
