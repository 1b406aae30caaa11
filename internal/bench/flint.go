package main

import (
	"context"
	_ "embed"
	"fmt"
	"log"
	"math/big"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/modp"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

//go:embed peers/flint.c
var flintSource string

const (
	dense  = "f·(f+1) for f = (1+x+y+z+t)^20"
	sparse = "(1+x+y+2z²+3t³+5u⁵)^12 · (1+u+t+2z²+3y³+5x⁵)^12"
	every  = "every generator of "
)

// workload returns the nodes to expand. None has computed anything yet.
func workload(name string) (form sl2.Triad, nodes []*symbol.Node) {
	factors, isProduct := map[string][2]string{
		dense:  {"(1+x1+x2+x3+x4)^20", "(1+x1+x2+x3+x4)^20+1"},
		sparse: {"(1+x1+x2+2x3^2+3x4^3+5x5^5)^12", "(1+x5+x4+2x3^2+3x2^3+5x1^5)^12"},
	}[name]
	if isProduct {
		f, g := poly.MustParse(factors[0]), poly.MustParse(factors[1])
		form = must(sl2.New(slices.Repeat([]int{1}, f.NumVariables())...))
		return form, []*symbol.Node{symbol.NewProduct(form,
			symbol.Factor{Node: symbol.NewLeaf(form, f, 0), Exp: 1}, symbol.Factor{Node: symbol.NewLeaf(form, g, 0), Exp: 1})}
	}
	s := opaque.Open(must(boxproduct.Invariants(must(sl2.ParseSizes(strings.TrimPrefix(name, every)))...)))
	form = s.Form
	fresh := symbol.Shifter(form, 0)
	for _, node := range s.Nodes {
		nodes = append(nodes, fresh(node))
	}
	return form, nodes
}

// expandChild prints what peers/flint.c prints.
func expandChild(name string) {
	ctx := context.Background()
	form, nodes := workload(name)
	form.MStar() // FLINT too has the operator Y before its clock starts
	results := make([]poly.Poly, len(nodes))
	runtime.GC()
	start := time.Now()
	err := work.Parallel(ctx, len(nodes), func(i int) (err error) {
		results[i], err = nodes[i].Expand(ctx)
		return err
	})
	fmt.Println(must(time.Since(start).Seconds(), err))
	for _, f := range results {
		const field = modp.First
		var value uint64
		for term := range f.Terms() {
			product := field.Reduce(term.Coefficient.Num())
			for i, e := range term.Exponents {
				product = field.Mul(product, field.Pow(uint64(i+2), e))
			}
			value = field.Add(value, product)
		}
		fmt.Println(f.Len(), value)
	}
}

// flintProgram writes the definitions for peers/flint.c.
func flintProgram(form sl2.Triad, outputs []*symbol.Node) string {
	var text strings.Builder
	fmt.Fprintln(&text, form.Size())
	for _, row := range form.MStar().Field() {
		fmt.Fprint(&text, row.Content().RatString(), " ")
	}
	fmt.Fprintln(&text)
	numbers := map[*symbol.Node]int{}
	var number func(n *symbol.Node) int
	number = func(n *symbol.Node) int {
		if known, ok := numbers[n]; ok {
			return known
		}
		output, line := min(1, slices.Index(outputs, n)+1), ""
		switch n.Kind {
		case symbol.Leaf:
			line = fmt.Sprint("leaf ", output, " ", strings.ReplaceAll(n.Polynomial.String(), " ", ""))
		case symbol.Product:
			line = fmt.Sprint("product ", output, len(n.Factors))
			for _, f := range n.Factors {
				line += fmt.Sprint(" ", number(f.Node), f.Exp)
			}
		default:
			divisor := big.NewRat(1, 1)
			if n.Scale != nil {
				divisor.Inv(n.Scale)
			}
			line = fmt.Sprint("transvectant ", output, number(n.Left), number(n.Right), n.Strength, " ", divisor.RatString())
			for _, c := range symbol.Coefficients(n.Left.Weight, n.Right.Weight, n.Strength) {
				line += " " + c.String()
			}
		}
		fmt.Fprintln(&text, line)
		numbers[n] = len(numbers)
		return numbers[n]
	}
	for _, n := range outputs {
		number(n)
	}
	return text.String()
}

func (b *bench) besideFLINT() {
	flint := filepath.Join(b.dir, "flint")
	job{args: []string{"cc", "-O2", "-o", flint, b.write("flint.c", flintSource), "-lflint", "-lgmp"}}.run()
	header("Arithmetic only", "nilform", "FLINT", "Our time / its", "Both on one core")
	for _, name := range []string{dense, sparse, every + "4 5", every + "5 5", every + "6", every + "7"} {
		program := flintProgram(workload(name))
		var ours, peer [2]measurement
		for i, cores := range []string{"1", strconv.Itoa(runtime.NumCPU())} {
			ours[i] = b.measure(job{args: []string{b.self, "-expand", name}, env: []string{"GOMAXPROCS=" + cores}, selfTimed: true})
			peer[i] = b.measure(job{args: []string{flint, cores}, input: program, selfTimed: true})
			if ours[i].output != peer[i].output || ours[i].output == "" {
				log.Fatalf("FLINT disagrees on %s:\n%s\n%s", name, ours[i].output, peer[i].output)
			}
		}
		rowBesideFLINT(name, ours, peer)
	}
}

// rowBesideFLINT takes the measurements on one core and on all.
func rowBesideFLINT(name string, ours, peer [2]measurement) {
	best := peer[0] // FLINT gets whichever number of threads suits it
	if peer[1].seconds < best.seconds {
		best = peer[1]
	}
	row(name, ours[1].String(), best.String(),
		fmt.Sprintf("%.2f", ours[1].seconds/best.seconds), fmt.Sprintf("%.2f", ours[0].seconds/peer[0].seconds))
}
