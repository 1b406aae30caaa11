package boost_test

import (
	"fmt"
	"testing"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/sl2"
)

func BenchmarkNormalFormUpToDegree3(b *testing.B) {
	for _, sizes := range [][]int{{6, 6}, {20}, {30}, {5, 5, 5, 5}} {
		b.Run(fmt.Sprint(sizes), func(b *testing.B) {
			for b.Loop() {
				check.Must(moduleUpTo(check.Must(sl2.New(sizes...)), 3, boost.Simplified).NormalForm(ctx, 2, 3))
			}
		})
	}
}
