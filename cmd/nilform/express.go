package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/read/pasted"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

const maxPolynomialBytes = 64 << 20

func express(ctx context.Context, c *call) error {
	text, err := c.takePolynomial()
	if err != nil {
		return err
	}
	t, err := c.triad(ctx)
	if errors.Is(err, sl2.ErrSizes) && len(c.words) > 1 {
		return fmt.Errorf("%w, and put the polynomial in quotes", err)
	} else if err != nil {
		return err
	}
	if len(text) == 1 && "2" <= text && text <= "9" && c.matrix == "" {
		fmt.Fprintf(c.err, "note: the last argument, %s, is the polynomial and not a block size\n", text)
	}
	names, size := c.output.Coordinates, t.Size()
	if names.Len() == 0 {
		names = poly.Coordinates(size)
	} else if names.Len() != size {
		return wrongCallf("there are %d coordinates, and --names has %d", size, names.Len())
	}
	components, err := names.ParseList(text)
	if err != nil {
		return wrongCallf("in the polynomial, %w", err)
	}
	var expression boxproduct.Expression
	solve := func() (err error) {
		expression, err = c.expression(ctx, components, size)
		return err
	}
	done, err := c.tryWhole(ctx, largestQuickBlock, solve)
	if !done {
		degree := 0
		for _, f := range components {
			degree = max(degree, f.Degree())
		}
		c.cutOffAt(degree)
		err = solve()
	}
	if err != nil {
		return renamed(err, names)
	}
	return expression.Write(ctx, c.out, c.presentation())
}

// renamed writes the image in an error with the user's names.
func renamed(err error, names poly.Names) error {
	var scalar *sl2.NotInvariantError
	var field *sl2.NotEquivariantError
	var old, image string
	switch {
	case errors.As(err, &scalar):
		old, image = scalar.Image.String(), names.Format(scalar.Image)
	case errors.As(err, &field):
		old, image = field.Image.String(), field.Image.Format(names)
	default:
		return err
	}
	return errors.New(strings.Replace(err.Error(), old, image, 1))
}

// takePolynomial removes the last word, and returns it, or for "-" the input.
func (c *call) takePolynomial() (string, error) {
	last := len(c.words) - 1
	if last < 0 || last == 0 && c.matrix == "" {
		return "", wrongCallf(`express needs sizes and then a polynomial in quotes, as in: nilform express 3 "x1^2"`)
	}
	text := c.words[last]
	if c.words = c.words[:last]; text != "-" {
		return text, nil
	}
	if c.matrix == "-" {
		return "", wrongCallf("the matrix and the polynomial cannot both come from standard input")
	}
	data, err := io.ReadAll(io.LimitReader(c.in, maxPolynomialBytes+1))
	if len(data) > maxPolynomialBytes {
		return "", wrongCallf("the polynomial is longer than 64 MiB")
	}
	if err != nil {
		return "", err
	}
	if text, err = pasted.Decode(data); err != nil {
		return "", wrongCallf("in the polynomial: %w", err)
	}
	return text, nil
}

func (c *call) expression(ctx context.Context, components []poly.Poly, size int) (boxproduct.Expression, error) {
	// With one coordinate, only a style tells a vector field from a polynomial.
	if len(components) == 1 && (size > 1 || c.style == "") {
		// The algebra may be much work, or out of reach.
		if err := c.linear.CheckInvariant(components[0]); err != nil {
			return boxproduct.Expression{}, err
		}
		a, err := c.algebra(ctx)
		if err != nil {
			return boxproduct.Expression{}, err
		}
		return a.Express(ctx, components[0])
	}
	m, err := c.module(ctx)
	if err != nil {
		return boxproduct.Expression{}, err
	}
	return m.Express(ctx, components)
}
