package report

import (
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/sl2"
)

func (r *report) style() (name, inWords string) {
	switch {
	case r.AdjointOf != nil:
		return "sl2", r.notation.Pick("sl2", `$\mathfrak{sl}_2$`)
	case r.BottomRows:
		return "simplified", "simplified"
	}
	return "inner", "inner product"
}

// jordanName writes the Jordan form, or only counts its blocks if they are many.
func (r *report) jordanName(p typeset.Page) string {
	const manyBlocks = 24
	triad := r.Linear().Jordan()
	if r.notation == typeset.LaTeX && len(r.Form.Sizes()) > manyBlocks {
		return typeset.Count(len(r.Form.Sizes()), "Jordan block")
	}
	return p.Math(r.notation.Pick(triad.String(), triad.LaTeX()))
}

func (r *report) matrixName(p typeset.Page) string {
	if r.Linear().IsJordan() {
		return r.jordanName(p)
	}
	return "a matrix similar to " + r.jordanName(p)
}

// introduce says what the result is about: what comes before "of N".
func (r *report) introduce(p typeset.Page, what string) {
	n := r.notation
	p.Title(what + " " + r.matrixName(p))
	if !r.IsModule() {
		p.Paragraph("The invariants are the kernel of " + p.Math(n.Pick("X = D_{N*}", `\mathcal{X} = \mathcal{D}_{N^*}`)) + ".")
		return
	}
	name, inWords := r.style()
	where := "lies in " + p.Math(n.Pick("ker L_{N*}", `\ker \mathsf{L}_{N^*}`))
	switch name {
	case "sl2":
		where = "lies in " + p.Math(n.Pick("ker L_M", `\ker \mathsf{L}_M`))
	case "simplified":
		where = "is the bottom rows of a field in " + p.Math(n.Pick("ker L_{N*}", `\ker \mathsf{L}_{N^*}`))
	}
	p.Paragraph("The system " + p.Math(n.Pick("x' = N*x + v(x)", `\dot{\mathbf{x}} = N\mathbf{x} + \mathbf{v}(\mathbf{x})`)) +
		" is in the " + inWords + " style when " + p.Math(n.Pick("v", `\mathbf{v}`)) + " " + where + ".")
}

// explainCoordinates gives the matrices that the definitions need, unless they are
// those of Section 2.
func (r *report) explainCoordinates(p typeset.Page) {
	n := r.notation
	grid := func(name string, m sl2.Matrix) {
		var rows [][]string
		for _, row := range m.Rows() {
			rows = append(rows, typeset.Map(row, n.Number))
		}
		p.Grid(name, rows)
	}
	if linear := r.Linear(); !linear.IsJordan() {
		p.Heading("Coordinates")
		p.Paragraph("The columns of " + p.Math("P") + " are a Jordan basis. Rows, blocks and bottom vectors refer to it, and " +
			p.Math(n.Pick("N*", "N^*")) + " is the adjoint for the inner product that makes it orthonormal.")
		basis := linear.Basis()
		p.Align(n.Pick("N*", "N^*"))
		grid("N", linear.N())
		grid("P", basis)
		grid(r.kernelMatrix(n.Pick("N*", "N^*")), r.Form.NStar())
	}
}

// kernelMatrix names the matrix in whose kernel the space lies.
func (r *report) kernelMatrix(nStar string) string {
	if r.AdjointOf != nil {
		return "M"
	}
	return nStar
}

func (r *report) jsonSubject(o *object) {
	o.field("blocks", list(r.Form.Sizes(), strconv.Itoa))
	if linear := r.Linear(); !linear.IsJordan() {
		basis := linear.Basis()
		o.field("matrix", jsonMatrix(linear.N().Rows()))
		o.field("basis", jsonMatrix(basis.Rows()))
	}
	if r.Coordinates.Len() > 0 {
		o.field("coordinates", list(r.coordinateNames(), quote))
	}
	if r.IsModule() {
		name, _ := r.style()
		o.field("style", quote(name))
		o.field("min_degree", strconv.Itoa(r.MinDegree))
	}
}

func (r *report) coordinateNames() []string {
	names := make([]string, r.Form.Size())
	for i := range names {
		names[i] = r.Coordinates.Name(i + 1)
	}
	return names
}
func (r *report) factoringOrder() []string {
	return typeset.Map(r.generators(), func(g space.Generator) string { return g.Variable().Name })
}

func (r *report) orders(p typeset.Page) {
	write := func(kind string, names []string) {
		symbols := typeset.Map(names, func(name string) string { return p.Math(r.notation.Symbol(name)) })
		p.Paragraph(kind + " order: " + strings.Join(symbols, r.notation.Pick(",", ", ")))
	}
	write("Factoring", r.factoringOrder())
	if r.IsModule() {
		write("Boosting", r.BoostingOrder)
	}
	if r.Moved {
		p.Paragraph("Sanders moves were then applied until none was left.")
	}
}

func (r *report) jsonOrders(o *object) {
	if !r.IsModule() {
		o.field("order", list(r.factoringOrder(), quote))
		return
	}
	o.field("order", list(r.BoostingOrder, quote))
	o.field("factoring_order", list(r.factoringOrder(), quote))
	o.field("sanders", strconv.FormatBool(r.Moved))
}
