package poly_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/nilform/nilform/poly"
)

func Example() {
	f := poly.MustParse("x2^2 - 2*x1*x3")
	g := f.Mul(poly.Var(1)).Add(poly.MustParse("1/2"))
	fmt.Println(g)
	fmt.Println(g.Derivative(1))
	fmt.Println(g.LaTeX())
	// Output:
	// -2*x1^2*x3 + x1*x2^2 + 1/2
	// -4*x1*x3 + x2^2
	// -2 x_{1}^{2} x_{3} + x_{1} x_{2}^{2} + \frac{1}{2}
}

func ExampleParse() {
	fmt.Println(poly.Parse(`\frac{1}{2}(x_1 − x₂)² + 0.25 X[3]**2`))
	_, err := poly.Parse("1,5*x1")
	fmt.Println(err)
	// Output:
	// 1/2*x1^2 - x1*x2 + 1/2*x2^2 + 1/4*x3^2 <nil>
	// at character 2: a comma between digits is ambiguous; write a decimal point, as in 1.5, and no thousands separator
}

func ExampleNewNames() {
	names, err := poly.NewNames("x", "y", "theta")
	if err != nil {
		log.Fatal(err)
	}
	f, err := names.Parse("2xy^2 - theta")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(names.Format(f))
	fmt.Println(names.FormatLaTeX(f))
	// Output:
	// 2*x*y^2 - theta
	// 2 x y^{2} - \theta
}

func ExampleNames_DisplayLaTeX() {
	fmt.Print(poly.Names{}.DisplayLaTeX("f", poly.MustParse("(x1 - x2 + 1)^4")))
	// Output:
	// \begingroup\allowdisplaybreaks
	// \begin{align*}
	// f &= x_{1}^{4} - 4 x_{1}^{3} x_{2} + 4 x_{1}^{3} + 6 x_{1}^{2} x_{2}^{2} - 12 x_{1}^{2} x_{2} + 6 x_{1}^{2} - 4 x_{1} x_{2}^{3} + 12 x_{1} x_{2}^{2} \\
	//  &\quad {}- 12 x_{1} x_{2} + 4 x_{1} + x_{2}^{4} - 4 x_{2}^{3} + 6 x_{2}^{2} - 4 x_{2} + 1
	// \end{align*}
	// \endgroup
}

func ExamplePoly_Truncate() {
	p := poly.MustParse("(1 + x1 - x2/2)^3")
	fmt.Println(p.Truncate(1))
	fmt.Println(p.HomogeneousPart(2))
	fmt.Println(p.Coefficient(1, 2))
	// Output:
	// 3*x1 - 3/2*x2 + 1
	// 3*x1^2 - 3*x1*x2 + 3/4*x2^2
	// 3/4
}

func ExampleGCD() {
	ctx := context.Background()
	p, q := poly.MustParse("x1^3 - x2^3"), poly.MustParse("2*x2^2 - 2*x1^2")
	common, err := poly.GCD(ctx, p, q)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(common)
	fmt.Println(p.Divide(ctx, common))
	_, err = p.Divide(ctx, q)
	fmt.Println(errors.Is(err, poly.ErrNotDivisible))
	// Output:
	// x1 - x2
	// x1^2 + x1*x2 + x2^2 <nil>
	// true
}

func ExampleFraction() {
	ctx := context.Background()
	f, err := poly.NewFraction(ctx, poly.Var(1), poly.MustParse("2*x1^2 - 2*x1"))
	if err != nil {
		log.Fatal(err)
	}
	sum, err := f.Add(ctx, poly.Var(2).Fraction())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f)
	fmt.Println(sum.LaTeX())
	// Output:
	// 1/(2*x1 - 2)
	// \frac{2 x_{1} x_{2} - 2 x_{2} + 1}{2 x_{1} - 2}
}

func ExamplePoly_SquareFreeFactors() {
	p := poly.MustParse("3*x2*(1 - x1^2)^2")
	fmt.Println(p.SquareFreeFactors(context.Background()))
	// Output:
	// 3/1 [{x2 1} {x1 + 1 2} {x1 - 1 2}] <nil>
}
