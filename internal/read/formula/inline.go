package formula

import (
	"slices"
	"strconv"
	"strings"
)

// The limits on formulas with their definitions written out.
const (
	MaxWritten = 200_000 // operations, and steps of the work
	maxDepth   = 10_000  // operations one inside another
)

// An Inliner writes out the functions and quantities that a text defines, within the
// limits. Until then, the call of a function is a Name with the arguments as its Operands.
// Its own errors are of the type *Error.
type Inliner struct {
	limit              int
	steps, size, depth int // so far; the size is that of the finished formulas
	position           int // of the formula that is being written out

	path       []string // the definitions that are being written out
	isOpen     map[string]bool
	quantities map[string]*Expr // that are written out already

	byKey    map[string]*Expr
	measures map[*Expr]measure
}

type measure struct{ id, size, depth int }

// A Meaning returns what a Name stands for, written out.
type Meaning func(name *Expr) (*Expr, error)

// NewInliner returns one that allows so many operations beyond MaxWritten.
func NewInliner(allowance int) *Inliner {
	return &Inliner{
		limit: MaxWritten + allowance, isOpen: map[string]bool{}, quantities: map[string]*Expr{},
		byKey: map[string]*Expr{}, measures: map[*Expr]measure{},
	}
}

// Finished is Write for a formula that is no part of another, such as a right side.
func (w *Inliner) Finished(e *Expr, meaning Meaning) (*Expr, error) {
	w.position = e.Position
	written, err := w.Write(e, meaning)
	if err != nil {
		return nil, err
	}
	w.size += w.measures[written].size
	return written, w.check(w.size, 0)
}

// Write returns e with each Name replaced by its meaning.
func (w *Inliner) Write(e *Expr, meaning Meaning) (written *Expr, err error) {
	w.steps++
	w.depth++
	defer func() { w.depth-- }()
	if err := w.check(w.steps, w.depth); err != nil {
		return nil, err
	}
	if e.Op == Name {
		written, err = meaning(e)
	} else {
		copied := *e
		copied.Operands, err = w.Operands(e, meaning)
		written = w.Share(&copied)
	}
	if err != nil {
		return nil, err
	}
	return written, w.check(w.measures[written].size, w.measures[written].depth)
}

// Operands writes out those of e.
func (w *Inliner) Operands(e *Expr, meaning Meaning) (operands []*Expr, _ error) {
	for _, operand := range e.Operands {
		written, err := w.Write(operand, meaning)
		if err != nil {
			return nil, err
		}
		operands = append(operands, written)
	}
	return operands, nil
}

// Definition writes out the body of a function, or that of a quantity, which is done only once.
func (w *Inliner) Definition(name string, body *Expr, isFunction bool, meaning Meaning) (*Expr, error) {
	if known := w.quantities[name]; known != nil {
		return known, nil
	}
	if w.isOpen[name] {
		circle := strings.Join(append(w.path[slices.Index(w.path, name):], name), " needs ")
		return nil, Errorf(body.Position, "the definitions refer to one another in a circle, as %.200s; give one of them in other terms", circle)
	}
	w.path, w.isOpen[name] = append(w.path, name), true
	written, err := w.Write(body, meaning)
	w.path, w.isOpen[name] = w.path[:len(w.path)-1], false
	if !isFunction {
		w.quantities[name] = written
	}
	return written, err
}

// Share returns the first formula that it was given like e, whose operands must be
// shared ones. All that a Meaning returns must come from here.
func (w *Inliner) Share(e *Expr) *Expr {
	key := strconv.AppendInt([]byte{byte(e.Op)}, int64(e.Position), 10)
	key = append(key, " "+e.Name+string(e.Function)...)
	if e.Value != nil {
		key = append(key, e.Value.RatString()...)
	}
	own := measure{id: len(w.measures), size: 1, depth: 1}
	for _, operand := range e.Operands {
		inner := w.measures[operand]
		key = strconv.AppendInt(append(key, ' '), int64(inner.id), 10)
		own.size = min(own.size+inner.size, w.limit+1)
		own.depth = max(own.depth, inner.depth+1)
	}
	if known := w.byKey[string(key)]; known != nil {
		return known
	}
	w.byKey[string(key)], w.measures[e] = e, own
	return e
}

func (w *Inliner) check(size, depth int) error {
	switch {
	case size > w.limit:
		return Limitf(w.position, "with its definitions written out, the system passes the limit of %d operations", MaxWritten)
	case depth > maxDepth:
		return Limitf(w.position, "with its definitions written out, the system passes the limit of %d operations one inside another", maxDepth)
	}
	return nil
}
