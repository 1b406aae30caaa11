package boxproduct_test

import (
	"fmt"
	"testing"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
)

func BenchmarkDecomposition(b *testing.B) {
	for _, sizes := range [][]int{{4, 5}, {4, 4, 4}, {5, 5, 5}} {
		b.Run(fmt.Sprint(sizes), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				check.Must(check.Must(boxproduct.Invariants(sizes...)).Decomposition(b.Context())).Count()
			}
		})
	}
}
