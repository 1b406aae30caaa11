package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/sl2"
)

// base returns the invariants of the sizes or the matrix, in the given order.
func (c *call) base(ctx context.Context, order boxproduct.Order) (*boxproduct.Algebra, error) {
	if c.known == nil {
		var err error
		if c.known, err = c.readInvariants(ctx); err != nil {
			return nil, err
		}
	}
	if order == nil {
		return c.known, nil
	}
	return c.known.Reorder(ctx, order)
}

func (c *call) readInvariants(ctx context.Context) (*boxproduct.Algebra, error) {
	if c.matrix == "" {
		sizes, err := sl2.ParseSizes(strings.Join(c.words, " "))
		if err != nil {
			return nil, err
		}
		return boxproduct.InvariantsContext(ctx, sizes...)
	}
	if len(c.words) > 0 {
		return nil, wrongCallf("both --matrix and %q are given; give sizes or a matrix, and put a matrix in quotes", c.words[0])
	}
	matrix, err := c.readMatrix()
	if err != nil {
		return nil, err
	}
	triad, err := sl2.FromMatrix(ctx, matrix)
	if err != nil {
		return nil, err
	}
	return boxproduct.InvariantsOf(ctx, triad)
}

func (c *call) readMatrix() (sl2.Matrix, error) {
	if c.matrix == "-" {
		return sl2.ReadMatrix(c.in)
	}
	file, openErr := os.Open(c.matrix)
	if openErr == nil {
		defer file.Close()
		matrix, err := sl2.ReadMatrix(file)
		if err != nil {
			return sl2.Matrix{}, fmt.Errorf("%s: %w", c.matrix, err)
		}
		return matrix, nil
	}
	matrix, err := sl2.ParseMatrix(c.matrix)
	if err != nil && !strings.ContainsAny(c.matrix, ";,[{\n") && strings.Trim(c.matrix, "0123456789 -") != "" {
		return sl2.Matrix{}, wrongCallf("--matrix is neither a matrix nor a file that can be read: %w", openErr)
	}
	return matrix, err
}

func (c *call) algebra(ctx context.Context) (*boxproduct.Algebra, error) {
	if c.style != "" || c.sanders || c.minDegree != unset || c.factoringOrder != nil {
		if c.command.name == "series" {
			return nil, wrongCallf("--min-degree and --factoring-order are for vector fields only; add --equivariants")
		}
		return nil, wrongCallf(`--style, --sanders and --factoring-order are for vector fields only; write one as "(f1, f2, ...)"`)
	}
	a, err := c.base(ctx, c.order)
	if err != nil || !c.shortest {
		return a, err
	}
	return a.Shortest(ctx, c.effort)
}

func (c *call) module(ctx context.Context) (*boost.Module, error) {
	a, err := c.base(ctx, c.factoringOrder)
	if err != nil {
		return nil, err
	}
	m, err := boost.ComputeContext(ctx, a, c.order)
	if err == nil && c.style != "" {
		m, err = m.WithStyle(c.style)
	}
	if err == nil {
		m, err = m.FromDegree(max(0, c.minDegree))
	}
	switch {
	case err != nil:
		return nil, err
	case c.shortest:
		return m.Shortest(ctx, c.effort)
	case c.sanders:
		return m.Sanders(ctx)
	}
	return m, nil
}
