package stanley

// Values have the JSON fields that the command gives them in docs/command.md. A zero
// value that is not usable is null, and one that is cut off has "max_degree".

import (
	"context"
	"encoding/json"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
)

// MarshalJSON writes a pair [low, high] for each column, with null for infinity.
func (b Block) MarshalJSON() ([]byte, error) {
	pairs := make([][2]*int, len(b.box))
	for k, column := range b.box {
		pairs[k] = typeset.IntervalPair(column)
	}
	return json.Marshal(pairs)
}

// MarshalJSON writes a row for each degree, with "degree", "total" and "by_weight".
func (t Table) MarshalJSON() ([]byte, error) {
	type row struct {
		Degree   int        `json:"degree"`
		Total    *big.Int   `json:"total"`
		ByWeight []*big.Int `json:"by_weight"`
	}
	rows := make([]row, len(t.rows))
	for degree, counts := range t.rows {
		rows[degree] = row{degree, t.Total(degree), append([]*big.Int{}, counts...)}
	}
	return json.Marshal(rows)
}

// MarshalJSON writes "series" and "numerator" as formulas in t and z, and the factors
// of the "denominator" with "degree", "weight" and "power".
func (s Series) MarshalJSON() ([]byte, error) {
	type factor struct {
		Degree int `json:"degree"`
		Weight int `json:"weight"`
		Power  int `json:"power"`
	}
	factors := make([]factor, len(s.factors))
	for i, f := range s.factors {
		factors[i] = factor(f)
	}
	top, _ := s.Fraction()
	return json.Marshal(struct {
		Series      string   `json:"series"`
		Numerator   string   `json:"numerator"`
		Denominator []factor `json:"denominator"`
	}{s.String(), top, factors})
}

// MarshalJSON writes "ring" and "monomial", and in a module "vector".
func (t Term) MarshalJSON() ([]byte, error) {
	if t.of == nil {
		return json.Marshal(nil)
	}
	return json.Marshal(struct {
		Ring     []string `json:"ring"`
		Monomial Monomial `json:"monomial"`
		Vector   string   `json:"vector,omitempty"`
	}{t.Ring(), t.Monomial(), t.Vector()})
}

// jsonHeader is what all descriptions of a set of monomials start with.
type jsonHeader struct {
	Variables monomial.Variables `json:"variables"`
	MaxDegree monomial.Cutoff    `json:"max_degree,omitempty"`
}

// MarshalJSON writes the "variables" and the minimal "forbidden" monomials.
func (s Set) MarshalJSON() ([]byte, error) {
	if s.inside() == nil {
		return json.Marshal(nil)
	}
	return json.Marshal(struct {
		jsonHeader
		Forbidden []Monomial `json:"forbidden"`
	}{jsonHeader{s.inside().Variables, s.inside().Cutoff}, slices.AppendSeq([]Monomial{}, s.Forbidden())})
}

// MarshalJSON writes the "variables" and the "b_matrices".
func (d BlockDecomposition) MarshalJSON() ([]byte, error) {
	if d.vars == nil {
		return json.Marshal(nil)
	}
	return json.Marshal(struct {
		jsonHeader
		Blocks []Block `json:"b_matrices"`
	}{jsonHeader{d.vars, d.cutoff}, d.Blocks()})
}

// MarshalJSON writes the "variables" and the "terms". It holds all terms at once, so it
// refuses more than the default limit on subproblems; Terms lists any number.
func (d Decomposition) MarshalJSON() ([]byte, error) {
	if d.inside() == nil {
		return json.Marshal(nil)
	}
	if err := work.Subproblems.Check(context.Background(), d.inside().Len()); err != nil {
		return nil, err
	}
	return json.Marshal(struct {
		jsonHeader
		Terms []Term `json:"terms"`
	}{jsonHeader{d.inside().Variables, d.inside().Cutoff}, slices.AppendSeq([]Term{}, d.Terms())})
}
