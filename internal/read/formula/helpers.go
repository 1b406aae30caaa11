package formula

// A system may define helpers beside its equations: functions, as m(V) = tanh(V), and
// quantities that hold variables, as I = g*(V - E). They are written out in the right
// sides, so that only the values of parameters are left.

import (
	"slices"
	"strings"
)

// The limits on the right sides with their helpers written out, and on the work for that.
const (
	maxWrittenSize  = 200_000
	maxHelperNested = 200
)

// A helper is a function or a quantity. Until a function is written out, its call is
// a Name with the arguments as its Operands.
type helper struct {
	arguments []string
	body      *Expr
	position  int
}

// functionHead reads a left side such as f(u, v), or Mathematica's f[u_, v_].
func (s *scanner) functionHead() (name string, arguments []string, found bool) {
	w, found := s.symbol()
	closing := closer(s.peek())
	if !found || closing == "" || closing == "}" {
		return "", nil, false
	}
	for s.at++; len(arguments) == 0 || s.accept(","); s.accept("_") {
		argument, found := s.symbol()
		if !found || slices.Contains(arguments, argument.name) {
			return "", nil, false
		}
		arguments = append(arguments, argument.name)
	}
	return w.name, arguments, s.accept(closing) && s.peek() == endOfText
}

// helperCall reads the arguments after the name of a function that the text defines.
func (t *treeReader) helperCall(name *Expr) error {
	closing := closer(t.peek())
	if closing == "" || closing == "}" {
		return t.notCalled(name)
	}
	for t.at++; len(name.Operands) == 0 || t.accept(","); {
		operand, err := t.deeper(t.sum)
		if err != nil {
			return err
		}
		name.Operands = append(name.Operands, operand)
	}
	if len(name.Operands) != len(t.arguments[name.Name]) {
		return t.notCalled(name)
	}
	return t.expect(closing)
}

func (t *treeReader) notCalled(name *Expr) error {
	return Errorf(name.Position, "%s is defined as a function; call it as %[1]s(%s)", name.Name, strings.Join(t.arguments[name.Name], ", "))
}

// atLoneVariable reports whether brackets come next that hold just a variable, as those
// of a call do.
func (t *treeReader) atLoneVariable() bool {
	ahead := t.scanner
	return t.role(ahead.timeArgument()) == variable
}

// writeOutHelpers takes the functions, and finds the quantities among the values.
func (s *System) writeOutHelpers(helpers map[string]helper) error {
	s.takeQuantities(helpers)
	if len(helpers) == 0 {
		return nil
	}
	w := helperWriter{helpers: helpers, quantities: map[string]*Expr{}, stepsLeft: maxWrittenSize}
	size := 0
	writeOut := func(e *Expr) (*Expr, error) {
		w.stepsLeft, w.position = w.stepsLeft+e.Size(), e.Position
		written, err := w.write(e, nil)
		if err != nil {
			return nil, err
		}
		if size += written.Size() - e.Size(); size > maxWrittenSize {
			return nil, w.tooLarge()
		}
		return written, nil
	}
	var err error
	for i := range s.Right {
		if s.Right[i], err = writeOut(s.Right[i]); err != nil {
			return err
		}
	}
	for i := range s.Values {
		if s.Values[i].Value, err = writeOut(s.Values[i].Value); err != nil {
			return err
		}
	}
	return nil
}

// takeQuantities moves the values that depend on a variable to the helpers.
func (s *System) takeQuantities(helpers map[string]helper) {
	users := map[string][]string{}
	for name, function := range helpers {
		for _, used := range Names(function.body) {
			if !slices.Contains(function.arguments, used) {
				users[used] = append(users[used], name)
			}
		}
	}
	for _, v := range s.Values {
		for _, used := range Names(v.Value) {
			users[used] = append(users[used], v.Name)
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
			helpers[v.Name] = helper{body: v.Value, position: v.Value.Position}
		}
	}
	s.Values = slices.DeleteFunc(s.Values, func(v Assignment) bool { return varies[v.Name] })
}

type helperWriter struct {
	helpers    map[string]helper
	quantities map[string]*Expr // that are written out already
	path       []string         // the helpers that are being written out
	stepsLeft  int
	position   int // of the formula that is being written out
}

// write returns e without helpers, and with the given formulas for a function's arguments.
func (w *helperWriter) write(e *Expr, given map[string]*Expr) (*Expr, error) {
	if w.stepsLeft--; w.stepsLeft < 0 {
		return nil, w.tooLarge()
	}
	written := *e
	written.Operands = nil
	for _, operand := range e.Operands {
		operand, err := w.write(operand, given)
		if err != nil {
			return nil, err
		}
		written.Operands = append(written.Operands, operand)
	}
	if e.Op != Name {
		return &written, nil
	}
	if argument := given[e.Name]; argument != nil {
		return argument, nil
	}
	if _, isHelper := w.helpers[e.Name]; isHelper {
		return w.apply(e.Name, written.Operands)
	}
	return e, nil
}

func (w *helperWriter) apply(name string, operands []*Expr) (*Expr, error) {
	h := w.helpers[name]
	if known := w.quantities[name]; known != nil {
		return known, nil
	}
	if start := slices.Index(w.path, name); start >= 0 {
		circle := strings.Join(append(w.path[start:], name), " needs ")
		return nil, Errorf(h.position, "the definitions refer to one another in a circle, as %.200s; give one of them in other terms", circle)
	}
	if len(w.path) >= maxHelperNested {
		return nil, Limitf(h.position, "definitions are nested deeper than the limit of %d", maxHelperNested)
	}
	given := map[string]*Expr{}
	for i, argument := range h.arguments {
		given[argument] = operands[i]
	}
	w.path = append(w.path, name)
	written, err := w.write(h.body, given)
	w.path = w.path[:len(w.path)-1]
	if len(operands) == 0 {
		w.quantities[name] = written
	}
	return written, err
}

func (w *helperWriter) tooLarge() error {
	return Limitf(w.position, "with its definitions written out, the system passes the limit of %d operations", maxWrittenSize)
}
