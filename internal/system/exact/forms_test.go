package exact_test

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// A paired form comes with its value, a fraction in a, b, π and then the form's two variables.
type paired struct {
	form  exact.Form
	value poly.Fraction
}

const firstVariable = 4 // of a form, in its value

// The denominators share factors. The product of a² + 1 and a² + 2 is split only beside one of them.
var coefficients = numbers("0, 1, -2/3, a, a - b, p : a, 1 : a^2*b, b : a^2 - b^2, a + 1 : a*b + b, -1 : a*(a + 1)^2," +
	"1 : (a^2 + 1)*(a^2 + 2), b : (a^2 + 1)^2*(a^2 + 3)")

func drawForm(t *rapid.T, f *exact.Field, forms *exact.Forms, degree int) (sum paired) {
	if degree == 0 {
		c := rapid.SampledFrom(coefficients).Draw(t, "coefficient")
		return paired{forms.Constant(c), c}
	}
	var factors, variables []exact.Form
	for v := range 2 {
		factor := drawForm(t, f, forms, degree-1)
		factors, variables = append(factors, factor.form), append(variables, forms.Variable(v))
		sum.value = f.Add(sum.value, f.Mul(factor.value, poly.Var(firstVariable+v).Fraction()))
	}
	sum.form = forms.Dot(factors, variables)
	return sum
}

func TestFormsAgreeWithFractions(t *testing.T) {
	seeded.Check(t, 40, func(t *rapid.T) {
		f := newField()
		forms := f.NewForms(2, rapid.SliceOf(rapid.SampledFrom(coefficients)).Draw(t, "known in advance"))
		expect := func(what string, form exact.Form, want poly.Fraction) {
			var got poly.Fraction
			forms.Terms(form, func(exponents []int, c exact.Number) {
				monomial := check.Must(poly.FromTerms(poly.Term{Coefficient: big.NewRat(1, 1), Exponents: exponents}))
				got = f.Add(got, f.Mul(c, monomial.Shift(firstVariable-1).Fraction()))
			})
			if !got.Equal(want) || forms.IsZero(form) != want.IsZero() || forms.Err() != nil {
				t.Fatalf("%s is %v, %v; want %v", what, got, forms.Err(), want)
			}
		}
		p, q := drawForm(t, f, forms, 1), drawForm(t, f, forms, 1)
		c, r := drawForm(t, f, forms, 0), drawForm(t, f, forms, 2)
		dot := forms.Dot([]exact.Form{p.form, c.form}, []exact.Form{q.form, r.form})
		expect("p·q + c·r", dot, f.Add(f.Mul(p.value, q.value), f.Mul(c.value, r.value)))

		minusQ := forms.Scale(q.form, big.NewRat(-1, 1))
		expect("p·q - q·p", forms.Dot([]exact.Form{p.form, minusQ}, []exact.Form{q.form, p.form}), poly.Fraction{})

		slope := r.value.Numerator().Derivative(firstVariable + 1)
		expect("the derivative", forms.Derivative(r.form, 1), check.Must(poly.NewFraction(t.Context(), slope, r.value.Denominator())))

		normal, generator := forms.Split([]exact.Form{p.form, q.form}, func(v sl2.Field) (sl2.Splitting, error) {
			return sl2.Splitting{Normal: sl2.Field{{}, v[0].Add(v[1])}, Generator: sl2.Field{v[1], {}}}, nil
		})
		expect("the normal part", normal[1], f.Add(p.value, q.value))
		expect("the generator", generator[0], q.value)
	})
}

func TestDenominatorsGrowBesideConcurrentProducts(t *testing.T) {
	f := newField()
	forms := f.NewForms(0, numbers("1 : (a^2 + 1)*(a^2 + 2)"))
	n := len(coefficients)
	err := work.Parallel(t.Context(), n*n, func(i int) error {
		a, b := coefficients[i/n], coefficients[i%n]
		var got exact.Number
		product := forms.Dot([]exact.Form{forms.Constant(a)}, []exact.Form{forms.Constant(b)})
		forms.Terms(product, func(_ []int, c exact.Number) { got = c })
		if !got.Equal(f.Mul(a, b)) {
			t.Errorf("%v times %v is %v", a, b, got)
		}
		return forms.Err()
	})
	if err != nil {
		t.Error(err)
	}
}
