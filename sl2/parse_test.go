package sl2

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func TestParseSizes(t *testing.T) {
	for _, text := range []string{"2 2 3", "2,2,3", "2, 2, 3", "[2, 2, 3]", "N223", "N_{223}", "$N_{2,2,3}$", "N₂₂₃", "N(2, 2, 3)", "n_223"} {
		if got, err := ParseSizes(text); err != nil || !slices.Equal(got, []int{2, 2, 3}) {
			t.Errorf("ParseSizes(%q) = %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "N", "2,,3", "2,", "2.5", "two", "[2 3", "99999999999999999999"} {
		if got, err := ParseSizes(text); !errors.Is(err, ErrSizes) {
			t.Errorf("ParseSizes(%q) = %v, %v", text, got, err)
		}
	}
}

func wide(text string, high, low int) string {
	data := make([]byte, 0, 2*len(text))
	for _, r := range text {
		var unit [2]byte
		unit[high], unit[low] = byte(r>>8), byte(r)
		data = append(data, unit[:]...)
	}
	return string(data)
}

var savedMatrices = []string{
	"0 -3/2; 0 0", "```csv\n0,-1.5\n0,0\n```", "0 -1.5\n0 0\n", "0,-1.5;0,0", "0, -1.5;\n0, 0;\n", "0,-1.5\r\n0,0\r\n", "0,-1.5\r0,0", "0\t-1.5\n0\t0",
	"0;-1,5\n0;0", "0\t-1,5\n0\t0", "sep=;\n0;-1.5;\n0;0;", `"0","-3/2"` + "\n" + `"0","0"`, "\uFEFF0,−1.5\n\n,\n0,0\n,\n",
	"Matrix 1,\n0,-15e-1\n0,0", "2x2 example\n# note\n0 -3 / 2\n0 0", "Matrice g\xe9n\xe9rale\n0 -1.5\n0\xa00", ",,\n,0,-1.5\n,0,0",
	"[[0, -1.5], [0, 0]]", "[\n [\n  0,\n  \"-3/2\"\n ],\n [0, 0]\n]", "{{0, -3/2}, {0, 0}}", "N = [0 -3/2; 0 0];", "[0, -1.5\n0, 0]",
	"N := Matrix([[0, -3/2], [0, 0]])", "[[0 -1.5]\n [0 0]]", "[0 -3/2]\n[0 0]", `\begin{pmatrix} 0 & -\frac{3}{2} \\ 0 & 0 \end{pmatrix}`,
	"Out[1]= {{0, -3/2}, {0, 0}} // MatrixForm", "Matrix(2, 2, [[0, -3/2], [0, 0]])", "⎡0  -3/2⎤\n⎢       ⎥\n⎣0   0  ⎦", "N  = [ 0  -3/2 ]\n     [ 0     0 ]",
	"\\[ N = \\left(\n\\begin{array}{cc} 0 & -1.5 \\\\ 0 & 0 \\end{array}\\right). \\]",
	wide("\uFEFFTitle\r\n0\t-1.5\r\n0\t0\r\n", 1, 0), wide("\uFEFF0 -1.5\n0 0", 0, 1), wide("0 -1.5\n0 0", 1, 0), wide("0 -1.5\n0 0", 0, 1),
}

func TestMatricesAsPeopleSaveThem(t *testing.T) {
	for _, text := range savedMatrices {
		if got, err := ReadMatrix(strings.NewReader(text)); err != nil || got.String() != "[0 -3/2; 0 0]" {
			t.Errorf("ReadMatrix(%q) = %v, %v", text, got, err)
		}
	}
}

func TestMalformedMatrices(t *testing.T) {
	for text, cause := range map[string]string{
		"": "no row", "title": "no row", "0 1 0; 0 0 1": "not square", "0 1\n0": "row 2 has length 1", "0 1\n0 x": `entry 2 of row 2, "x"`,
		"0,,1\n0,0,0\n0,0,0": "is empty", "0 1/0; 0 0": "by zero", "0;1,500\n0;0": "thousands", "0 1,5\n0 0": "not a number",
		"[[0, 1], [0, 0]": "row 2", "[0 1; 0 0": "does not end", "0 1\n0 0\ntotal 1": "row 3", "[0 1-1; 0 0]": "not a number",
		`-\begin{pmatrix}0&1\\0&0\end{pmatrix}`: "outside", `\begin{pmatrix}0&1\\0&0\end{pmatrix}/2`: "outside", `\begin{pmatrix}0&1\\0&0\end{pmatrix}'`: "outside",
		"N = 2 \\cdot\n\\begin{pmatrix}0&1\\\\0&0\\end{pmatrix}": "outside", "N = k*\n0 1\n0 0": "not a number", "0 1; 0 0'": "not a number", "[0 1; 0 0]'": "does not end",
		"[[0, 1], [], [0, 0]]": "row 2", "PK\x03\x04": "save it as CSV", "0,NaN\n0,0": `"0,NaN" was read as a title`,
	} {
		if got, err := ParseMatrix(text); !errors.Is(err, ErrMatrix) || !strings.Contains(err.Error(), cause) {
			t.Errorf("ParseMatrix(%q) = %v, %v; want %q", text, got, err, cause)
		}
	}
}

func FuzzParseMatrix(f *testing.F) {
	for _, text := range savedMatrices {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := ParseSizes(text); err != nil && !errors.Is(err, ErrSizes) {
			t.Fatalf("sizes gave an error of no kind: %v", err)
		}
		m, err := ParseMatrix(text)
		if err != nil {
			if !errors.Is(err, ErrMatrix) {
				t.Fatalf("an error of no kind: %v", err)
			}
			return
		}
		for _, printed := range []string{m.String(), m.LaTeX()} {
			if back, err := ParseMatrix(printed); err != nil || !back.Equal(m) {
				t.Fatalf("%q parses back as %v, %v", printed, back, err)
			}
		}
	})
}
