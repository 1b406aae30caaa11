package main

import (
	"context"
	"fmt"

	"github.com/nilform/nilform/boxproduct"
)

type command struct {
	name, arguments, help, example string
	run                            func(context.Context, *call) error
}

var commands = []*command{
	{"normalize", "SYSTEM", "the normal form of a system, and its transformation", `"x' = y + x^2; y' = a*x^2 + x*y" --degree 3`, normalizeSystem},
	{"linearize", "SYSTEM", "its Jacobian, characteristic polynomial and blocks at a point", `"x' = y; y' = a*x + b*y + x^2" --set a=0`, linearizeSystem},
	{"invariants", "SIZES", "generators and Stanley decomposition of the invariants", "2 2 3 --expand", invariants},
	{"equivariants", "SIZES", "prime vectors and Stanley decomposition of the normal forms", "3 --style simplified --degree 3", equivariants},
	{"generators", "SIZES", "a minimal Hilbert basis", "3 4 --format latex", generators},
	{"steps", "SIZES", "the last box product by Algorithms A to D", "2 3 --order b2,g1,g2", steps},
	{"series", "SIZES", "Hilbert series and table of dimensions", "4 --degree 6", series},
	{"express", "SIZES POLYNOMIAL", "an invariant, or a vector field (f1, f2, ...), in its unique form", `3 "x1*x2^2 - 2*x1^2*x3"`, express},
}

func invariants(ctx context.Context, c *call) error {
	a, err := c.algebra(ctx)
	if err == nil {
		err = c.check(ctx, a.Verify)
	}
	if err != nil {
		return err
	}
	c.output.LowerBound = c.output.LowerBound || c.shortest
	return a.Write(ctx, c.out, c.presentation())
}

func equivariants(ctx context.Context, c *call) error {
	if c.degree != unset && (c.output.Relations || c.output.BMatrices || c.output.SuppressNulls) {
		return wrongCallf("--degree writes only the system; leave out --relations, --b-matrices and --suppress-nulls")
	}
	m, err := c.module(ctx)
	if err == nil {
		err = c.check(ctx, m.Verify)
	}
	if err != nil {
		return err
	}
	if c.degree == unset {
		return m.Write(ctx, c.out, c.presentation())
	}
	lowest := c.minDegree
	if lowest == unset {
		lowest = 2 // strictly nonlinear
	}
	system, err := m.NormalForm(ctx, lowest, c.degree)
	if err != nil {
		return err
	}
	return system.Write(ctx, c.out, c.presentation())
}

func generators(ctx context.Context, c *call) error {
	a, err := c.algebra(ctx)
	if err != nil {
		return err
	}
	basis, err := a.MinimalBasis(ctx)
	if err != nil {
		return err
	}
	return basis.Write(ctx, c.out, c.presentation())
}

func steps(ctx context.Context, c *call) error {
	a, err := c.algebra(ctx)
	if err != nil {
		return err
	}
	derivation, err := a.Derive(ctx)
	if err != nil {
		return err
	}
	return derivation.Write(ctx, c.out, c.presentation())
}

func series(ctx context.Context, c *call) error {
	const usualDegree = 8
	if c.degree == unset {
		c.degree = usualDegree
	}
	if c.vectors {
		m, err := c.module(ctx)
		if err != nil {
			return err
		}
		return m.WriteSeries(ctx, c.out, c.degree, c.presentation())
	}
	a, err := c.algebra(ctx)
	if err != nil {
		return err
	}
	return a.WriteSeries(ctx, c.out, c.degree, c.presentation())
}

// check verifies a result before any of it is printed, if that was asked for.
func (c *call) check(ctx context.Context, verify func(context.Context, int) error) error {
	if c.verify == unset {
		return nil
	}
	if err := verify(ctx, c.verify); err != nil {
		return err
	}
	fmt.Fprintf(c.err, "verified: the generators lie in the kernel, the counts are right in all degrees, and the basis is independent up to degree %d\n", c.verify)
	return nil
}

func (c *call) presentation() boxproduct.Output {
	out := c.output
	out.ShowOrder = c.shortest || c.sanders || c.order != nil || c.factoringOrder != nil
	if (out.Standalone || out.Width != 0) && out.Format == "" {
		out.Format = boxproduct.LaTeX
	}
	return out
}
