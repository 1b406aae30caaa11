package normalize_test

import (
	"io"
	"testing"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/normalize"
)

func BenchmarkCompute(b *testing.B) {
	for _, c := range []struct {
		name, system string
		degree       int
	}{
		{"block2", "x' = y + x^2 + x*y + y^3; y' = x^2 + 2*x*y - y^2 + x^3", 60},
		{"block3", "x' = y + x^2 + y*z; y' = z + x*y - z^2; z' = x^2 + x*z + y^2 + x^3", 20},
		{"block4", "x' = y + x*w; y' = z + y^2 - x*z; z' = w + x^2; w' = x*y + z*w - x^3", 14},
		{"symbolic", "x' = y + p*x^2 + q*x*y + r*y^2; y' = a*x^2 + b*x*y + c*y^2", 22},
	} {
		for _, style := range []boost.Style{boost.SL2, boost.Simplified, boost.Inner} {
			b.Run(c.name+"/"+string(style), func(b *testing.B) {
				system := check.Must(normalize.ParseSystem(c.system))
				for b.Loop() {
					r := check.Must(normalize.Compute(b.Context(), system, c.degree, normalize.Options{Style: style}))
					if err := r.Write(b.Context(), io.Discard, normalize.Output{Format: boxproduct.JSON}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
