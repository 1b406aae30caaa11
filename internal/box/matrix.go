package box

import (
	"strconv"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/typeset"
)

// Matrix writes b as a plain b-matrix.
func (b Box) Matrix(n typeset.Notation) typeset.Matrix {
	m := typeset.Matrix{Columns: make([]typeset.Column, len(b))}
	for k, i := range b {
		m.Columns[k] = i.Column(n)
	}
	return m
}

// Matrices writes boxes as b-matrices with lines between α, β and γ. The first
// is decorated with degrees, weights and names, as in (10.6).
func Matrices(n typeset.Notation, vars monomial.Variables, boxes []Box) []typeset.Matrix {
	matrices := make([]typeset.Matrix, len(boxes))
	for i, b := range boxes {
		matrices[i] = b.Matrix(n)
		for k, v := range vars {
			column := &matrices[i].Columns[k]
			column.Bar = k > 0 && v.Name[0] != vars[k-1].Name[0]
			if i == 0 {
				column.Head = []string{strconv.Itoa(v.Degree), strconv.Itoa(v.Weight), n.Symbol(v.Name)}
			}
		}
	}
	return matrices
}
