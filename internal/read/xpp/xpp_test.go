package xpp

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/work"
)

func truthValue(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

var functions = map[formula.Function]func(float64) float64{
	formula.Sqrt: math.Sqrt, formula.Exp: math.Exp, formula.Log: math.Log, formula.Erf: math.Erf, formula.Abs: math.Abs,
	formula.Sin: math.Sin, formula.Cos: math.Cos, formula.Tan: math.Tan,
	formula.Asin: math.Asin, formula.Acos: math.Acos, formula.Atan: math.Atan,
	formula.Sinh: math.Sinh, formula.Cosh: math.Cosh, formula.Tanh: math.Tanh,
	formula.Sign:      func(x float64) float64 { return truthValue(x > 0) - truthValue(x < 0) },
	formula.Heaviside: func(x float64) float64 { return truthValue(x >= 0) },
}

// evaluate panics on a tree that breaks the contract of package formula.
func evaluate(e *formula.Expr, values map[string]float64) float64 {
	x := make([]float64, len(e.Operands))
	sum, product := 0.0, 1.0
	for i, operand := range e.Operands {
		x[i] = evaluate(operand, values)
		sum += x[i]
		product *= x[i]
	}
	value, declared := values[e.Name]
	switch {
	case e.Op == formula.Number && e.Value.Sign() >= 0:
		value, _ = e.Value.Float64()
		return value
	case e.Op == formula.Name && declared:
		return value
	case e.Op == formula.Pi:
		return math.Pi
	case e.Op == formula.Sum && len(x) >= 2:
		return sum
	case e.Op == formula.Product && len(x) >= 2:
		return product
	case e.Op == formula.Negation && len(x) == 1:
		return -x[0]
	case e.Op == formula.Quotient && len(x) == 2:
		return x[0] / x[1]
	case e.Op == formula.Power && len(x) == 2:
		return math.Pow(x[0], x[1])
	case e.Op == formula.Call && len(x) == 1:
		return functions[e.Function](x[0])
	}
	panic(fmt.Sprintf("malformed formula %+v", e))
}

func slopesAt(system *formula.System, point []float64) []float64 {
	values := map[string]float64{}
	for _, a := range system.Values {
		values[a.Name] = evaluate(a.Value, nil)
	}
	for i, name := range system.Variables {
		values[name] = point[i]
	}
	slopes := make([]float64, len(point))
	for i, right := range system.Right {
		slopes[i] = evaluate(right, values)
	}
	return slopes
}

// A reading is a file, and its right sides where the variables are 2, 3, 4, ….
type reading struct {
	text string
	want []float64
}

// agreed are files that xppaut reads too.
var agreed = []reading{
	{"x'=y\ndY/dt = -X", []float64{3, -2}},
	{"x'=2^3^2\ny'=-x^2\nz'=8/2/2*3\nw'=2**3", []float64{64, -4, 6, 8}},
	{"x'=1+2>2\ny'=-1<0\nz'=1|0+3\nw'=2>1&3>2\nv'=not(0)*3", []float64{1, 0, 4, 1, 3}},
	{"x'=log(exp(2))+ln(exp(1))\ny'=log10(1000)\nz'=cos(PI)\nw'=atan2(1,-1)*4/pi", []float64{3, 3, -1, 3}},
	{"x'=tan(x)+asin(.5)-acos(.5)+sinh(x)*cosh(x)+erf(x)-(tan(x)-pi/6+sinh(2*x)/2+1-erfc(x))", []float64{0}},
	{"par k=0\nx'=heav(k)+2*sign(k)+4*(k>=0)+8*(k>0)+16*(k==0)+32*(k<0)+64*(k<=0)", []float64{85}},
	{"x'=max(x,y)+10*min(x,1e30)\ny'=if(x>y)then(5)else(7)^2", []float64{23, 49}},
	{"p a=1 b=-2.5e-1,c\nnumber k=.5\nPARAMS D=+3.\nx'=a+b+c+k+d", []float64{4.25}},
	{"p = 2\nd=3\nb =4\ndone1=5\ni' = p*d*b*done1", []float64{120}},
	{"x'=f(5,y)\nf(y,t)=y*t+g(1)\ng(u)=u+y\ny'=0", []float64{19, 0}},
	{"x'=b\na=x+k\nb=a*a\n!k=2*c\n!c=e+1\n!e=n\npar n=1", []float64{36}},
	{"x'=1+\\\n  2*\\  \n3\n# y'=a+\\\nb\n\" {a=1} note\n% note\nd\nz'=1", []float64{7}},
	{"x'=1\ninit x=4\nx(0)=t\naux n=ran(1)+delay(x,1)\nbdry (x-1)*2\nset s {x=1}\nonly x\n@ meth=cvode\nu=t\nf(v)=mod(v,2)\nend", []float64{1}},
	{"x[1..2]'=[j*2]*x[j+1]+a[j]\nx3'=[7]-x[1]\npar a[1..2]=[j]", []float64{7, 18, 5}},
	{"%[0..1]\nu[j]'=v[j]\n# note\nv[j]'=[j-3]^2\n%", []float64{3, -9, 5, -4}},
	{"x'=1\nb x-x'", []float64{1}},
	{"a0=10\nx'=sum(0,1)of(shift(x,i')*shift(a0,1-i'))\na1=100\ny'=sum(2,1)of(1)+sum(-1,-1)of(i')", []float64{230, -1}},
}

// lenient are files that xppaut 6.11 rejects or misreads, though they can mean only one thing.
var lenient = []reading{
	{"\uFEFFpar\ta = 2 # rate\r\nx ' = +a − 1 # note\r\ndy / dt = x != y\rDONE\r", []float64{1, 1}},
	{"par a= 2, b=\t-3 c =4\nnumber k= .5\nx'=a*b*c*k", []float64{-12}},
	{"# the rate \\alpha\nx’=f(a_very_long_name)\nf( u ) = u\n! a_very_long_name = 3", []float64{3}},
}

func TestReadings(t *testing.T) {
	for _, c := range slices.Concat(agreed, lenient) {
		system, err := Parse(c.text)
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		got := slopesAt(system, []float64{2, 3, 4, 5, 6}[:len(system.Variables)])
		if !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
			t.Errorf("%q gives %v, want %v", c.text, got, c.want)
		}
	}
}

func TestNamesValuesAndSharing(t *testing.T) {
	system, err := Parse("par gNa=1.000000000000000056e-01,Unused=-3\nm(v)=exp(V)\ndV/dt=GNA*m(v)\nw'=M(v)")
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(system.Variables, system.Parameters, system.AnyCase, system.Values[0].Value.Value); got != "[V w] [gNa Unused] true 1/10" {
		t.Error(got)
	}
	if product := system.Right[0]; product.Operands[0].Name != "gNa" || product.Operands[1] != system.Right[1] {
		t.Errorf("the right sides are %+v and %+v", product, system.Right[1])
	}
}

// Each file follows a comment on line 1.
var refusals = []struct{ text, want string }{
	{"x(t+1)=x/2", "line 2: .* map"},
	{"x'=x/2\n@ total=5 METHOD=Discrete", "line 3: .* map"},
	{"x'=x/2\n@meth=0", "line 3: .* map"},
	{"x'=x/2\n@ dt=1, meth = d", "line 3: .* map"},
	{"x'=x/2\noption file.opt", "line 3: .* discrete"},
	{"x'=f(x)\nf(u)=DELAY(x,1)", "line 3: .* a delay"},
	{"x'=int{exp(-t)#x}", "line 2: .* integral"},
	{"x'=1\nu(t)=int[.5]{1#u}", "line 3: .* integral"},
	{"x'=1\nvolt u=x", "line 3: .* integral"},
	{"x'=w\nwiener w[1..2]", "line 3: .* noise"},
	{"x'=normal(0,1)", "line 2: .* noise"},
	{"x'=z\nmarkov z 2", "line 3: .* noise"},
	{"x'=1\nglobal 1 x-1 {x=0}", "line 3: .* event"},
	{"x'=h(x)\ntable h h.tab", "line 3: .* table"},
	{"x'=y\n0=x+y", "line 3: .* algebraic"},
	{"x'=y\ny=0\nexport {x} {y}", "line 4: .* library"},
	{"x'=a\na=0*sin(T)", "line 3: .* time t"},
	{"x'=1\n#include more.ode", "line 3: #include"},
	{"x'=f(x)\nf(u)=g(u)\ng(u)=f(u)", "line 3: .* circle, as f needs g needs f"},
	{"x'=a\na=a+1", "line 3: .* circle, as a needs a"},
	{"x'=a\na=f(1)\nb=2\nf(u)=u+b", "line 3: a needs b, which line 4"},
	{"x'=a\n!a=b\n!b=c\n!c=e\n!e=1", "line 3: a needs b"},
	{"x'=a\n!a=x", "line 3: .* only once"},
	{"x'=a\npar a=1/2", "line 3: .* plain number"},
	{"x'=a\npar a=, b=2", "line 3: no value follows a="},
	{"x'=a\npar a= b=2", "line 3: .* plain number"},
	{"2\nvariables x=1,y=0\node y\node -x\ndone", "line 2: .* old style"},
	{"\n 1 # equation\nv x\no -x\nd", "line 3: .* old style"},
	{"x'=a\npar a=1,5", "line 3: .* decimal point"},
	{"x'=(1,5)", "line 2: .* decimal point"},
	{"x'=1 2", "line 2: found \"2\""},
	{"x'=2x", "line 2: found \"x\""},
	{"x'=x(2)", "line 2: x is no function"},
	{"x'=x^-1", "line 2: .* no sign"},
	{"x'=5*not(0)", "line 2: .* misreads not"},
	{"x'=", "line 2: the formula ends"},
	{"x'=if(x)then(1)", "line 2: .* else should follow"},
	{"x'=max(1)", "line 2: .* should be 2, not 1"},
	{"x'=mod(x,1)", "line 2: .* mod is not supported"},
	{"x'=y\naux y=2", "line 2: y is not declared"},
	{"x'=1\npar X=1", "line 3: X is already the variable x of line 2"},
	{"t'=1", "line 2: .* reserves"},
	{"x''=-x", "line 2: .* second"},
	{"dx/dz=1", "line 2: .* left side"},
	{"x'=f(1,2)\nf(u,U)=u", "line 3: .* two arguments named u"},
	{"x'=1\nMy model", "line 3: cannot read"},
	{"x'=1+\\ 2\n3", "line 2: xppaut drops \"2\""},
	{"# rate \\alpha\nx'=1\ny'=1", "line 2: .* drop line 3"},
	{"x[0..1]'=x[j-1]\npar x=1", "line 2: .* negative"},
	{"x[1..2]'=[2*j]", "line 2: .* index"},
	{"x'=[j]", "line 2: .* outside an array"},
	{"x[2..1]'=1", "line 2: .* backwards"},
	{"%[1..2]\nx[j]'=1", "line 2: no line with %"},
	{"x'=sum(1,n)of(1)\npar n=2", "line 2: .* whole number"},
	{"x'=sum(1,2)of(f(1))\nf(u)=sum(1,2)of(u)", "line 3: .* inside a sum"},
	{"x'=shift(x,1)", "line 2: .* finds no variable"},
	{"par a=1", "^the file has no differential equation"},
}

func TestRefusalsNameTheLineAndTheCause(t *testing.T) {
	for _, c := range refusals {
		_, err := Parse("#\n" + c.text)
		if err == nil || !regexp.MustCompile(c.want).MatchString(err.Error()) || errors.Is(err, work.ErrLimit) {
			t.Errorf("%q: got %v, want %s", c.text, err, c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, text := range []string{
		"x'=f60(x)\nf0(u)=u\nf[1..60](u)=f[j-1](u)*f[j-1](u)",
		"x'=f60(x)\nf0(u)=u\nf[1..60](u)=f[j-1](f[j-1](u))",
		"x'=a60\na0=x\na[1..60]=a[j-1]+a[j-1]",
		"x'=a15000\na0=x\na[1..15000]=-a[j-1]",
		"x[1..999999999]'=1",
		"x'=sum(1,200000)of(x)",
		"x'=1e999999999",
		"x'=1\npar a=1e-99999999999999999999",
		"x'=" + strings.Repeat("(", 1000),
		"x'=1" + strings.Repeat("/1", 20_000),
		"x'=1" + strings.Repeat(" ", maxText),
	} {
		if _, err := Parse(text); !errors.Is(err, work.ErrLimit) {
			t.Errorf("%.60q: got %v", text, err)
		}
	}
}

func TestRecognize(t *testing.T) {
	for _, text := range []string{"x'=a\npar a=1", "x'=1\r\nDONE\r\n", "x'=1\n@ dt=.1", "x'=1\n init x=0", "x[1..2]'=1", "x'=a\n!a=2", "# old\r\n1\r\nv x\r\no -x\r\nd"} {
		if !Recognize(text) {
			t.Errorf("%q is an .ode file", text)
		}
	}
	for _, text := range []string{"", "x' = y; y' = a*x^2", "# par a=1\ndx/dt = p x\np = 2", "p' = i\ni' = p", "Table 1\nx[1]' = x[2]"} {
		if Recognize(text) {
			t.Errorf("%q is no .ode file", text)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range slices.Concat(agreed, lenient) {
		f.Add(c.text)
	}
	for _, c := range refusals {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		system, err := Parse(text)
		if refusal := new(*Error); err != nil {
			if !errors.As(err, refusal) || (*refusal).Line > len(splitLines(text)) {
				t.Fatalf("the error is %#v", err)
			}
			return
		}
		slopesAt(system, make([]float64, len(system.Variables)))
	})
}
