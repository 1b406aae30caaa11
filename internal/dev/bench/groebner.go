package main

import (
	"fmt"
	"log"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
)

func (b *bench) beside4ti2() {
	header("Whole process", "nilform", "4ti2-groebner", "Times faster")
	for _, sizes := range []string{"4 5", "2 4 4"} {
		a := must(boxproduct.Invariants(must(sl2.ParseSizes(sizes))...))
		var columns [][]int
		for _, p := range a.Primes() {
			columns = append(columns, slices.Concat(p.K, p.L, []int{p.S}))
		}
		project := strings.TrimSuffix(b.write("primes.mat", matrix(len(columns[0]), len(columns), func(i, j int) int { return columns[j][i] })), ".mat")
		b.write("primes.cost", matrix(len(columns), len(columns), func(i, j int) int {
			if i == j {
				return -1
			}
			return 0
		}))
		line := "invariants " + sizes + " --summary"
		ours, peer := b.measure(b.command(line)), b.measure(job{args: []string{"4ti2-groebner", "--quiet", project}})
		compareLeadingTerms(a, string(must(os.ReadFile(project+".gro"))))
		if !strings.Contains(ours.output, typeset.Count(a.Preferred().ForbiddenCount(), "forbidden monomial")) {
			log.Fatalf("the command and the library disagree on %s", sizes)
		}
		row("`"+line+"`", ours.String(), peer.String(), faster(ours, peer))
	}
}

func matrix(rows, columns int, entry func(i, j int) int) string {
	var text strings.Builder
	fmt.Fprintln(&text, rows, columns)
	for i := range rows {
		for j := range columns {
			fmt.Fprint(&text, entry(i, j), " ")
		}
		fmt.Fprintln(&text)
	}
	return text.String()
}

// compareLeadingTerms checks that no leading term of the Gröbner basis is
// preferred, and that each forbidden monomial is one or else is not admissible,
// which is the part of the job that 4ti2 does not do.
func compareLeadingTerms(a *boxproduct.Algebra, basis string) {
	names, primes, leading := a.Order(), a.Primes(), map[string]bool{}
	for _, line := range strings.Split(strings.TrimSpace(basis), "\n")[1:] {
		m := stanley.Monomial{}
		for j, entry := range strings.Fields(line) {
			m[names[j]] = max(0, must(strconv.Atoi(entry)))
		}
		if leading[m.String()] = true; a.Preferred().Contains(m) {
			log.Fatalf("4ti2 has the leading term %v, which is preferred", m)
		}
	}
	for m := range a.Preferred().Forbidden() {
		sum := a.Primes()[0]
		clear(sum.K)
		for name, e := range m {
			p := primes[slices.Index(names, name)]
			for i := range p.K {
				sum.K[i] += e * p.K[i]
			}
			for i := range p.L {
				sum.L[i] += e * p.L[i]
			}
			sum.S += e * p.S
		}
		if _, err := a.Factor(sum); err == nil && !leading[m.String()] {
			log.Fatalf("%v is forbidden and admissible, but no leading term of 4ti2", m)
		}
	}
}
