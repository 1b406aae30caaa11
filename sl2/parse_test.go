package sl2

import (
	"errors"
	"fmt"
	"math/rand/v2"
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
	"{{0, -(3/2)}, {0, 0}}", "| 0 -3/2 |\n| 0 0 |", "np.array([[0, -1.5], [0, 0]], dtype=float)", "Matrix([[0, Rational(-3, 2)], [0, 0]])", "%1 = [0, -3/2; 0, 0]",
	"\"\",\"V1\",\"V2\"\n\"1\",0,-1.5\n\"2\",0,0", "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 -1.5",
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
		"[[0, 1], [], [0, 0]]": "row 2", "PK\x03\x04": "save it as CSV", "x 1\n0 0": `"x 1" was read as a title`,
		// What could change the value is read or refused.
		"[[0, 0] [1, 0]]": "columns in Julia", "N = sqrt(2) * ...\n[0 3; 0 0]": "outside", "N^T =\n0 3\n0 0": "outside", "N' =\n0 3\n0 0": "outside",
		"N.T =\n0 3\n0 0": "outside", "exp(N) =\n0 3\n0 0": "outside", "Transpose of N\n0 3\n0 0": "outside", "N = alpha\n[0 3; 0 0]": "outside",
		"N/2\n0 3\n0 0": "N/2", "minus\n0 3\n0 0": "outside", "transpose([0 3; 0 0])": "outside", "np.array([[0, 3], [0, 0]]).T": "outside",
		"[0, 3; 0, 0]~": "outside", "2*[0 3; 0 0]": "outside", ">>> N.T * 2\n[[0 3]\n [0 0]]": "N.T * 2", "N = k\n0 3\n0 0": "outside", "Some matrix\n0 1 0\n1 0 0": "not square", ">> [0 1; 0 0]\nans =\n0 2\n0 0": "two different",
		`\begin{vmatrix}0&1\\0&0\end{vmatrix}`: "not a whole", "matrix(GF(2), [[0, 1], [0, 0]])": "rational numbers", "np.array([[0, 0.5], [0, 0]], dtype=int)": "whole number",
		"Matrix([[0, 1], [0, 0]], shape = symmetric)": "option", "Matrix(3, 3, [[0, 1], [0, 0]])": "declared", "3×3 Matrix{Int64}:\n 0 1\n 0 0": "declared",
		"3x3 example\n0 1\n0 0": "declared", "3 3 2\n1 2 1": "not square", "  (0, 1)\t-0.5": "no size", "  Columns 3 through 4\n0 1\n0 0": "whole",
		"%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1": "lists 1", ",a,b\nb,0,1\na,0,0": "different orders", "0,1\n0,1\n0,0": "not square",
		",V1,V2\n1,0,0\n2,0,0\n3,0,0": "not square", "   0  1\n0  0  0\n1  0  0\n2  1  0": "not square",
		"k\n\\begin{pmatrix}0&3\\\\0&0\\end{pmatrix}": "outside", "Matrix N ⊗ I\n0 3\n0 0": "not a number", "3 rows, 3 columns\n0 3\n0 0": "declared",
		"np.array([[0, 3], [0, 0]]).reshape(1, 4)": "declared", "np.array([0, 3, 0, 0]).reshape(2, 2, order='F')": "outside",
		// An entry that is no number is named.
		"0,NaN\n0,0": `entry 2 of row 1, "NaN"`, "#DIV/0!,1\n0,0": `entry 1 of row 1, "#DIV/0!"`, "NA NA\n0 0": `entry 1 of row 1, "NA"`, "0,1\n0,": `entry 2 of row 2, "", is empty`,
		"0,\n0,": `entry 2 of row 1, "", is empty`, "0\t1.500\n0\t0": "thousands", "0,(1)\n0,0": "negative amount", "0,1/2/2024\n0,0": "date", "0 0.1(6); 0 0": "repeating",
		"[[0 ... 0]\n [0 ... 0]]": "left out", "[[0, 1+2j], [0, 0]]": "not a number", "0 0.0000 1.0000\n0 0 0\n0 0 0": "rounds a small number",
		"0 0.00 1.50\n0 0 2.00\n0 0 0": "rounds a small number", "0 7^999999999; 0 0": "limit",
	} {
		if got, err := ParseMatrix(text); !errors.Is(err, ErrMatrix) || !strings.Contains(err.Error(), cause) {
			t.Errorf("ParseMatrix(%q) = %v, %v; want %q", text, got, err, cause)
		}
	}
}

func TestRoundingThatMayChangeTheBlocksIsNeverSilent(t *testing.T) {
	// The blocks are 2 2 if a·c = b, and otherwise 3 1.
	for _, c := range []struct{ a, b, c, want string }{
		{".1", ".3", "3", "[2 2]"},
		{"1.000000000000000056e-01", "2.999999999999999889e-01", "3.000000000000000000e+00", "[2 2]"},
		{"0.10000000000000001", "0.29999999999999999", "3", "[2 2]"},
		{"1.1", "3.3", "3", "[2 2]"},
		{"0.333", "0.666", "2", "[2 2]"},
		{"0.333", "2", "3", "[3 1]"},
		{"333/1000", "1", "3", "[3 1]"},
		{"1.000001", "1", "1", "[3 1]"},
		{"0.1000000000000000000001", ".3", "3", "[3 1]"},
		{"0.333", "1", "3", "0.333 looks like a rounded 1/3, and rounding changes the Jordan blocks from 2 2 to 3 1"},
		{"0.33", "1", "3", "rounded 1/3"},
		{"0.6666", "2", "3", "rounded 2/3"},
		{"0.17", "1", "6", "rounded 1/6"},
		{"3.333333333333333148e-01", "1", "3", "rounded 1/3"},
		{"1.4286e-05", "1e-4", "7", "rounded 1/70000"},
		{"0.1", "0.30000000000000004", "3", "rounded 3/10"},
		{"5.5511e-17", "0", "1", "5.55e-17 looks like a rounded 0"},
		{"0.333", "0.999", "3", "from 3 1 to 2 2"},
		{"1.41421356", "2", "1.41421356", "last digits"},
	} {
		m, err := ParseMatrix(fmt.Sprintf("0 %s %s 0; 0 0 0 %s; 0 0 0 -1; 0 0 0 0", c.a, c.b, c.c))
		if err != nil {
			t.Fatal(err)
		}
		triad, err := FromMatrix(t.Context(), m)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(descending(triad.Sizes()))
		}
		if !strings.Contains(got, c.want) || err != nil && !errors.Is(err, ErrMatrix) {
			t.Errorf("%v: got %s", c, got)
		}
	}
	m, _ := ParseMatrix("0.333 -0.111; 1 -0.333")
	if _, err := FromMatrix(t.Context(), m); !errors.Is(err, ErrNotNilpotent) || !strings.Contains(err.Error(), "rounded 1/3") {
		t.Errorf("got %v", err)
	}
}

func TestDecimalsInGeneralPositionAreTakenAsTheyAre(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 63 {
		n := 2 + trial%9
		var text strings.Builder
		for i := range n {
			for j := range n {
				if j > i && random.IntN(3) > 0 {
					fmt.Fprintf(&text, "%.*f ", 1+trial%7, 1+random.Float64())
				} else {
					text.WriteString("0 ")
				}
			}
			text.WriteString("\n")
		}
		m, err := ParseMatrix(text.String())
		if err == nil {
			_, err = FromMatrix(t.Context(), m)
		}
		if err != nil {
			t.Errorf("%s: %v", &text, err)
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
