package pasted_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/read/pasted"
)

// entries writes the one table of a text, with commas between entries and semicolons between rows.
func entries(text string) (string, error) {
	tables, err := pasted.Tables(text, pasted.Shape{})
	var rows []string
	for _, table := range tables {
		for _, row := range table.Rows {
			rows = append(rows, strings.Join(row, ","))
		}
	}
	return strings.Join(rows, ";"), err
}

const market = "%%MatrixMarket matrix "

// The matrix is not square, so a layout that is read by columns in place of rows shows.
func TestEachLayoutKeepsRowsAndColumns(t *testing.T) {
	for _, text := range []string{
		"1 0 -3; 4 5 0",
		"Linear part\n# a comment\n1,0,-3\n4,5,0\n",
		",a,b,c\nu,1,0,-3\nv,4,5,0",
		">>> N\narray([[1, 0, -3],\n       [4, 5, 0]])",
		"⎡1  0  −3⎤\n⎣4  5   0⎦",
		`\begin{bmatrix} 1 & 0 & -3 \\ 4 & 5 & 0 \end{bmatrix}`,
		"matrix(QQ, 2, 3, [1, 0, -3, 4, 5, 0])",
		"matrix(c(1, 4, 0, 5, -3, 0), 2)",
		"matrix(c(1, 4, 0, 5, -3, 0), 2, ncol = 3)",
		"matrix(c(1, 0, -3, 4, 5, 0), 2, byrow = TRUE)",
		"cbind(c(1, 4), c(0, 5), c(-3, 0))",
		"<<1|0|-3>, <4|5|0>>",
		"<<1, 4>|<0, 5>|<-3, 0>>",
		"Matrix(2, 3, {(1, 1) = 1, (1, 3) = -3, (2, 1) = 4, (2, 2) = 5})",
		"SparseMatrix(2, 3, {(0, 0): 1, (0, 2): -3, (1, 0): 4, (1, 1): 5})",
		"N[1,1]=1\nN[1,2]=0\nN[1,3]=-3\nN[2,1]=4\nN[2,2]=5\nN[2,3]=0",
		market + "array real general\n2 3\n1\n4\n0\n5\n-3\n0",
		market + "coordinate real general\n2 3 4\n1 1 1\n2 1 4\n2 2 5\n1 3 -3",
	} {
		if got, err := entries(text); got != "1,0,-3;4,5,0" || err != nil {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}

func TestMatrixMarketFillsInWhatItLeavesOut(t *testing.T) {
	for text, want := range map[string]string{
		"real symmetric\n2 2 2\n1 1 7\n2 1 3": "7,3;3,0",
		"real skew-symmetric\n2 2 1\n2 1 3":   "0,-3;3,0",
		"pattern general\n2 2 1\n1 2":         "0,1;0,0",
	} {
		if got, err := entries(market + "coordinate " + text); got != want || err != nil {
			t.Errorf("%q: got %s, %v", text, got, err)
		}
	}
}

func TestWhatCouldChangeTheValueIsRefused(t *testing.T) {
	for text, cause := range map[string]string{
		"2*[0 1; 0 0]":                   "outside the matrix",
		"Matrix(3, 2, [[0, 1], [0, 0]])": "declared to have 3 rows",
		"Matrix(2, 3, [[0, 1], [0, 0]])": "declared to have 3 columns",
		"Matrix(2, 2, {(1, 3) = 1})":     "not in a matrix of 2 by 2",
		"N[1,1]=0\nN[2,2]=1":             "declared to list 4 entries",

		market + "coordinate real general\n2 2 2\n1 2 1\n1 2 5": "two entries",
		strings.Repeat("0\n", pasted.MaxRows+1):                 "501 rows",
		strings.Repeat(">> [1]\n", pasted.MaxPieces+1):          pasted.SeveralInputs,
	} {
		if got, err := entries(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.40q: got %.40s, %v; want %q", text, got, err, cause)
		}
	}
}

func TestOnlyAMarkedColumnIsOne(t *testing.T) {
	for text, want := range map[string][]string{
		"[x + y]\n[z]":     {"x + y", "z"},
		"[[x], [y]]":       {"x", "y"},
		"x\ny":             nil,
		"[[x, y], [z, 0]]": nil,
	} {
		if got := pasted.Column(text, ""); !slices.Equal(got, want) {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestWrappedRowsAreJoinedOrRefused(t *testing.T) {
	if got, err := entries("1,2,\n  3,\n4,5,\n  6,\n7,8,\n  9\n"); got != "1,2,3;4,5,6;7,8,9" || err != nil {
		t.Errorf("Singular's rows: got %s, %v", got, err)
	}
	const columns = `
                      [ 1 ]
        [ 1 ]         [ - ]
Col 1 = [   ] Col 2 = [ 2 ]
        [ 4 ]         [   ]
                      [ 5 ]
        [ 3 ]
Col 3 = [   ]
        [ 6 ]`
	if got, err := entries(columns); got != "1,((1)/(2)),3;4,5,6" || err != nil {
		t.Errorf("Maxima's columns: got %s, %v", got, err)
	}
	for text, cause := range map[string]string{
		" 0 1 \\\n0 1\n0 0": "backslash",
		"2 *" + columns:     "do not fit",
		"        [ 0 ]         [ 1 ]\nCol 1 = [   ] Col 3 = [   ]\n        [ 0 ]         [ 0 ]": "grind",
		"   0  ...  9\n0  0  ...  1\n1  0  ...  0\n\n[2 rows x 10 columns]":                     "left out",
		"Columns 1 and 2:\n0 1\n0 0\nColumn 4:\n1\n0":                                           "do not come next",
	} {
		if got, err := entries(text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: got %s, %v; want %q", text, got, err, cause)
		}
	}
}
