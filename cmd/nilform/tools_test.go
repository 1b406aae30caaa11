package main

import (
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/tool"
)

const rationalMatrix = `--matrix "1 1 0 2; -1 -1 1/2 0; 0 0 0 1/3; 0 0 0 0" --names a,b,theta,u2`

func TestLaTeXCompilesWithoutOverfullBoxes(t *testing.T) {
	for _, line := range []string{
		"invariants 3 4 --expand --relations", "equivariants 5 --expand", "steps 3 3", "steps 2 5", "generators 6 --expand",
		"invariants 2 2 3 --b-matrices --suppress-nulls --shortest --effort 20", "invariants 7 --relations --b-matrices", "series 2 3", "series 4 5 --degree 14",
		"equivariants 2 3 --degree 3 --names x,y,theta,long,Wm1", "equivariants --style sl2 --expand " + rationalMatrix, "equivariants 2 4 --min-degree 2 --expand",
		`express 3 4 "(3^150*x1 + x4/7^90)^2"`, `invariants --expand --matrix "0 1e70 0; 0 0 1/7; 0 0 0"`, "equivariants --expand 2" + strings.Repeat(" 1", 30),
	} {
		t.Run(line, func(t *testing.T) {
			tool.CompileDocument(t, output(t, line+" --format latex --standalone"))
		})
	}
}

// Each case has a check in each language, which prints "right" and a count.
var scripts = []struct{ line, singular, sympy, want string }{
	{"invariants 3 4 --relations",
		`invariant(Nstar) && size(relations) == 0, size(generators)`, `invariant(Nstar) and zero(relations[:20]), len(generators)`, "16"},
	{"generators 6", `invariant(Nstar), size(a23)`, `invariant(Nstar), len(a23.args)`, "848"},
	{"equivariants 2 3", `invariant(Nstar) && equivariant(Nstar), size(vectors)`, `invariant(Nstar) and equivariant(Nstar), len(vectors)`, "11"},
	{"equivariants --style sl2 " + rationalMatrix,
		`invariant(M) && equivariant(M) && N[2,3] == 1/2, size(vectors)`, `invariant(M) and equivariant(M) and N[1, 2] == Rational(1, 2), len(vectors)`, "10"},
	{"invariants 1 --names x", `a1 == x, size(generators)`, `a1 == x, len(generators)`, "1"},
	{`express 2 3 "x3*(x1*x4 - x2*x3)^2/3"`,
		`3*expression == x3*(x1*x4 - x2*x3)^2, size(generators)`, `zero([expression - x3*(x1*x4 - x2*x3)**2/3]), len(generators)`, "4"},
	{`express 2 "(x1^2/2, x1*x2/2 + 3)"`,
		`2*expression == [x1^2, x1*x2 + 6], size(vectors)`, `zero(expression - Matrix([x1**2/2, x1*x2/2 + 3])), len(vectors)`, "2"},
	{"equivariants 2 --degree 2 --style simplified",
		`field == [x2, c1*x1^2 + c2*x1*x2], nvars(R)`, `field == Matrix([x2, c1*x1**2 + c2*x1*x2]), len(R)`, "4"},
	{"series 4", `top*(1 - t*z^3)*(1 - t^2*z^2)*(1 - t^4) == bottom*(1 + t^3*z^3), nvars(R)`,
		`zero([top*(1 - t*z**3)*(1 - t**2*z**2)*(1 - t**4) - bottom*(1 + t**3*z**3)]), len(R)`, "2"},
}

const singularChecks = `
proc along(poly f, matrix A) { matrix d = matrix(jacob(f)) * A * transpose(matrix(maxideal(1))); return(d[1,1]); }
proc invariant(matrix A) {
  for (int i = 1; i <= ncols(generators); i++) { if (along(generators[i], A) != 0) { return(0); } }
  return(along(var(nvars(basering)), A) != 0);
}
proc equivariant(matrix A) {
  matrix V[nrows(A)][ncols(vectors)] = matrix(vectors, nrows(A), ncols(vectors));
  matrix W = A * V;
  int i, j;
  for (i = 1; i <= nrows(V); i++) { for (j = 1; j <= ncols(V); j++) { if (along(V[i,j], A) != W[i,j]) { return(0); } } }
  return(1);
}
proc verdict(int right, int count) { if (right) { print("right " + string(count)); } }
`

func TestScriptsRunInSingular(t *testing.T) {
	singular := tool.Find(t, []string{"Singular", "--dump-versiontuple"})
	for _, c := range scripts {
		script := output(t, c.line+" --format singular") + singularChecks + "verdict(" + c.singular + ");\nquit;\n"
		if got := tool.RunOn(t, "script.sing", script, singular, "--quiet", "--no-rc"); got != "right "+c.want+"\n" {
			t.Errorf("nilform %s: Singular says %.500s", c.line, got)
		}
	}
}

const sympyChecks = `
from sympy import Poly, expand, Float
def zero(items): return all(expand(f) == 0 for f in items)
def along(f, A):
    assert not Poly(f, *R).as_expr().has(Float)
    return sum((Poly(f, *R).diff(y) * Poly(c, *R) for y, c in zip(R, A * Matrix(R))), Poly(0, *R)).as_expr()
def invariant(A): return all(along(f, A) == 0 for f in generators) and along(R[-1], A) != 0
def equivariant(A): return all(zero(v.applyfunc(lambda f: along(f, A)) - A * v) for v in vectors)
def verdict(right, count): print("right" if right else "wrong", count)
`

func TestScriptsRunInSymPy(t *testing.T) {
	python := tool.Find(t, []string{"python3", "-c", "import sympy"}, []string{"/usr/bin/python3", "-c", "import sympy"})
	for _, c := range scripts {
		script := output(t, c.line+" --format sympy") + sympyChecks + "verdict(" + c.sympy + ")\n"
		if got := tool.RunOn(t, "script.py", script, python); got != "right "+c.want+"\n" {
			t.Errorf("nilform %s: SymPy says %.500s", c.line, got)
		}
	}
}
