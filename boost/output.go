package boost

import (
	"context"
	"io"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/report"
)

// Write writes the linear part and the style, the generators, the prime vectors and
// the Stanley decomposition. Terms are streamed, so a long listing takes little
// memory.
func (m *Module) Write(ctx context.Context, w io.Writer, out boxproduct.Output) error {
	return m.write(ctx, w, out, report.Decomposition{})
}

// WriteSeries writes the Hilbert series, and the dimensions up to a degree.
func (m *Module) WriteSeries(ctx context.Context, w io.Writer, degree int, out boxproduct.Output) error {
	return m.write(ctx, w, out, report.Series{Degree: degree})
}

// Write writes the system, with its style.
func (f *NormalForm) Write(ctx context.Context, w io.Writer, out boxproduct.Output) error {
	return f.module.write(ctx, w, out, f.system)
}

func (m *Module) write(ctx context.Context, w io.Writer, out boxproduct.Output, content report.Content) error {
	subject := report.Subject{Space: m.space, BoostingOrder: m.Order(), Moved: m.moved}
	return report.Write(ctx, w, report.Options[boxproduct.Format](out), subject, content)
}
