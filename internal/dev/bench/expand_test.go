package main

import "testing"

// BenchmarkExpand is the work of the last FLINT rows, for the profiler.
func BenchmarkExpand(b *testing.B) {
	for _, sizes := range []string{"4 5", "5 5", "6", "7"} {
		b.Run(sizes, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				b.StopTimer()
				_, symbols := workload(every + sizes)
				b.StartTimer()
				for _, f := range symbols {
					must(f.Polynomial(b.Context()))
				}
			}
		})
	}
}
