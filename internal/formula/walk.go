package formula

import "math"

// Names returns the names in the formulas, each once, in the order in which they
// first appear.
func Names(formulas ...*Expr) []string {
	var names []string
	listed, visited := map[string]bool{}, map[*Expr]bool{}
	var visit func(e *Expr)
	visit = func(e *Expr) {
		if e.Op == Name && !listed[e.Name] {
			names, listed[e.Name] = append(names, e.Name), true
		}
		if len(e.Operands) == 0 || visited[e] {
			return
		}
		visited[e] = true
		for _, operand := range e.Operands {
			visit(operand)
		}
	}
	for _, e := range formulas {
		visit(e)
	}
	return names
}

// Size returns the number of operations, names and numbers that the formula has when
// it is written out, or math.MaxInt32 if that is less. It visits a shared operand once,
// so it can tell whether a formula is too long to print.
func (e *Expr) Size() int {
	sizes := map[*Expr]int64{}
	var size func(e *Expr) int64
	size = func(e *Expr) int64 {
		if len(e.Operands) == 0 {
			return 1
		}
		if sizes[e] == 0 {
			total := int64(1)
			for _, operand := range e.Operands {
				total = min(total+size(operand), math.MaxInt32)
			}
			sizes[e] = total
		}
		return sizes[e]
	}
	return int(size(e))
}
