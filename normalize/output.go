package normalize

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/write/typeset"
)

// Output says how the Write methods present a result. The zero value is plain text.
// One that cannot be written gets an error that matches boxproduct.ErrOutput before
// anything is written.
type Output struct {
	Format     boxproduct.Format
	Standalone bool    // LaTeX is a whole document
	Width      float64 // of a line of LaTeX, as in boxproduct.Output

	Transformation bool // in text and LaTeX too; JSON and scripts always have it
	Express        bool // the normal form in its Stanley decomposition too
}

// Check returns the error that Write would give for the output itself, so that it
// can be refused before a long computation.
func (out Output) Check() error {
	switch out.Format {
	case "", boxproduct.Text, boxproduct.JSON, boxproduct.Singular, boxproduct.SymPy:
		if out.Standalone || out.Width != 0 {
			return fmt.Errorf("%w: only the latex format can stand alone or have a width", boxproduct.ErrOutput)
		}
	case boxproduct.LaTeX:
		if err := typeset.CheckWidth(out.Width); err != nil {
			return fmt.Errorf("%w: %w", boxproduct.ErrOutput, err)
		}
	default:
		return fmt.Errorf("%w: there is no format %q; use text, latex, json, singular or sympy", boxproduct.ErrOutput, out.Format)
	}
	return nil
}

// layouts write one result in each kind of format.
type layouts struct {
	page   func(page)
	json   func(*object)
	script func(*script)
}

func (l *linearPart) write(ctx context.Context, w io.Writer, out Output, with layouts) error {
	if err := cmp.Or(out.Check(), ctx.Err()); err != nil {
		return err
	}
	buffer := bufio.NewWriterSize(w, 1<<16)
	switch out.Format {
	case boxproduct.JSON:
		root := &object{w: buffer, speller: l.symbols.speller(typeset.Text).withAllDigits()}
		with.json(root)
		root.close()
	case boxproduct.Singular, boxproduct.SymPy:
		with.script(&script{w: buffer, isPython: out.Format == boxproduct.SymPy, speller: l.symbols.speller(typeset.Text).withAllDigits()})
	case boxproduct.LaTeX:
		p := page{typeset.NewLaTeXPage(buffer, out.Standalone, out.Width), l.symbols.speller(typeset.LaTeX).tellingApart(l.model.allNames())}
		with.page(p)
		p.Close()
	default:
		with.page(page{typeset.NewTextPage(buffer), l.symbols.speller(typeset.Text)})
	}
	return cmp.Or(buffer.Flush(), ctx.Err())
}

// Write writes the system as it was read, the normal form, and what it assumes.
// JSON has the fields in docs/systems.md. A script also checks the result when it runs.
func (r *Result) Write(ctx context.Context, w io.Writer, out Output) error {
	if err := out.Check(); err != nil {
		return err
	}
	var e *expression
	if out.Express {
		var err error
		if e, err = r.expression(ctx); err != nil {
			return err
		}
	}
	with := layouts{
		page: func(p page) { r.writePage(p, out.Transformation, e) },
		json: func(o *object) { r.writeJSON(o, e) },
	}
	if out.Format == boxproduct.Singular || out.Format == boxproduct.SymPy {
		program, err := r.program(ctx)
		if err != nil {
			return err
		}
		with.script = func(s *script) { r.writeScript(s, program, e) }
	}
	return r.write(ctx, w, out, with)
}

// Write writes the system as it was read, its value and Jacobian at the point, the
// characteristic polynomial and the blocks.
func (l *Linearization) Write(ctx context.Context, w io.Writer, out Output) error {
	return l.write(ctx, w, out, layouts{l.writePage, l.writeJSON, l.writeScript})
}

// written returns what write gives in a format, which cannot fail in text or JSON.
func written(write func(context.Context, io.Writer, Output) error, format boxproduct.Format) (string, error) {
	var b strings.Builder
	err := write(context.Background(), &b, Output{Format: format})
	return strings.TrimSuffix(b.String(), "\n"), err
}

// String writes the equations of the normal form, one to a line.
func (r *Result) String() string {
	if r == nil || r.model == nil {
		return typeset.Nil
	}
	lines := make([]string, len(r.equations))
	for i, equation := range r.equations {
		lines[i] = r.coordinates[i] + "' = " + equation.String()
	}
	return strings.Join(lines, "\n")
}

// LaTeX writes the same as String as a display, broken into lines.
func (r *Result) LaTeX() string {
	if r == nil || r.model == nil {
		return typeset.Nil
	}
	return typeset.Displays(typeset.Map(r.coordinates, typeset.LaTeX.Derivative), typeset.Map(r.equations, Series.LaTeX))
}

// MarshalJSON gives what Write does in the JSON format.
func (r *Result) MarshalJSON() ([]byte, error) {
	if r.model == nil {
		return []byte("null"), nil
	}
	text, err := written(r.Write, boxproduct.JSON)
	return []byte(text), err
}

// String gives what Write does in text.
func (l *Linearization) String() string { return l.in(boxproduct.Text) }

// LaTeX gives what Write does in LaTeX.
func (l *Linearization) LaTeX() string { return l.in(boxproduct.LaTeX) }

func (l *Linearization) in(format boxproduct.Format) string {
	if l == nil || l.model == nil {
		return typeset.Nil
	}
	text, _ := written(l.Write, format)
	return text
}

// MarshalJSON gives what Write does in the JSON format.
func (l *Linearization) MarshalJSON() ([]byte, error) {
	if l.model == nil {
		return []byte("null"), nil
	}
	return []byte(l.in(boxproduct.JSON)), nil
}
