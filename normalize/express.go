package normalize

import (
	"context"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/stanley"
)

// A Part is one term of a Stanley decomposition, R[[ring]]·monomial·vector, with the
// series that stands in the place of its ring.
type Part struct {
	Term stanley.Term `json:"term"`
	// Function has the names of Term.Ring() and then the deviations as its variables.
	Function Series `json:"function"`
}

// Express writes g - N·u in the Stanley decomposition of the result's style.
// It returns the parts that are not 0, and the module that defines their names.
// That module is cut off at the degree if a block is above 7, or if the whole algebra
// has more than 200 generators.
func (r *Result) Express(ctx context.Context) (*boost.Module, []Part, error) {
	module, inside, err := r.inside.Express(ctx)
	if err != nil {
		return nil, nil, err
	}
	degrees := map[string]int{}
	for _, g := range module.Generators() {
		degrees[g.Name()] = g.Degree()
	}
	for _, v := range module.Vectors() {
		degrees[v.Name()] = v.Degree()
	}
	var parts []Part
	for _, p := range inside {
		left := r.Degree() - degrees[p.Term.Vector()]
		for name, power := range p.Term.Monomial() {
			left -= power * degrees[name]
		}
		for _, name := range p.Term.Ring() {
			p.Function.Weights = append(p.Function.Weights, degrees[name])
		}
		parts = append(parts, Part{p.Term, r.series(p.Function, left)})
	}
	return module, parts, nil
}
