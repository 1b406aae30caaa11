package typeset

// A Page lays out a document as it is written. Formulas come to it in its notation.
// An error of the writer stays in the writer.
type Page interface {
	// Math returns a formula as part of a sentence.
	Math(formula string) string
	// Room returns the width of a line, as [Width] measures. In plain text it is infinite.
	Room() float64
	Title(text string)
	Heading(text string)
	// Paragraph adds whole sentences. LaTeX runs them on, and takes text that starts
	// with a small letter to continue the sentence of the equations before it.
	Paragraph(text string)
	// Lead adds the words that lead into the next equations or table in a paper.
	// Plain text leaves them out.
	Lead(text string)
	Table(t Table)
	// Align starts a run of equations with the given left sides, or some as wide.
	// LaTeX ends each equation with a comma or a full stop.
	Align(lefts ...string)
	// Equation adds left = right to the run.
	Equation(left, right string)
	// Relation is Equation with another relation.
	Relation(left, relation, right string)
	// Continue adds a line to the last equation, starting with the operator.
	Continue(operator, right string)
	// Column adds left = (components) to the run.
	Column(left string, components []string)
	// Matrix adds left, the relation and a matrix to the run. Left may be "".
	Matrix(left, relation string, m Matrix)
	// Grid adds left = the matrix with the given entries to the run.
	Grid(left string, rows [][]string)
	// Close ends what is open.
	Close()
}
