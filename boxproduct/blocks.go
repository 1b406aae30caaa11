package boxproduct

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

const largestBlock = 7

type tableRow struct {
	polynomial string
	weight     int
}

// section4 holds the Hilbert bases of Section 4 by block size, and the number of
// the generator whose square is forbidden, if any.
var section4 = [...]struct {
	rows    []tableRow
	squared int
}{
	1: {rows: []tableRow{{"x1", 0}}},                        // (4.1)
	2: {rows: []tableRow{{"x1", 1}}},                        // (4.4)
	3: {rows: []tableRow{{"x1", 2}, {"x2^2 - 2 x1 x3", 0}}}, // (4.7)
	4: {squared: 3, rows: []tableRow{ // (4.10), (4.11)
		{"x1", 3},
		{"x2^2 - 2 x1 x3", 2},
		{"x2^3 - 3 x1 x2 x3 + 3 x1^2 x4", 3},
		{"9 x1^2 x4^2 - 3 x2^2 x3^2 - 18 x1 x2 x3 x4 + 8 x1 x3^3 + 6 x2^3 x4", 0},
	}},
	5: {squared: 4, rows: []tableRow{ // (4.15), (4.16)
		{"x1", 4},
		{"x2^2 - 2 x1 x3", 4},
		{"x3^2 + 2 x1 x5 - 2 x2 x4", 0},
		{"x2^3 - 3 x1 x2 x3 + 3 x1^2 x4", 6},
		{"2 x3^3 - 12 x1 x3 x5 + 6 x2^2 x5 - 6 x2 x3 x4 + 9 x1 x4^2", 0},
	}},
}

var singleBlocks [largestBlock + 1]work.Lazy[*Algebra]

// singleBlock returns the invariants of one block of a supported size.
func singleBlock(ctx context.Context, size int) (*Algebra, error) {
	return singleBlocks[size].Get(ctx, func() (*Algebra, error) {
		if size >= len(section4) {
			return binaryForm(ctx, size)
		}
		form := oneBlock(size)
		var nodes []*symbol.Node
		for _, row := range section4[size].rows {
			nodes = append(nodes, symbol.NewLeaf(form, poly.MustParse(row.polynomial), row.weight))
		}
		var forbidden []monomial.Monomial
		if v := section4[size].squared - 1; v >= 0 {
			forbidden = append(forbidden, monomial.Of(v, v))
		}
		return newAlgebra(describe(form, nodes, forbidden)), nil
	})
}

// describe names the generators a1 … ap.
func describe(form sl2.Triad, nodes []*symbol.Node, forbidden []monomial.Monomial) space.Description {
	set := &monomial.Set{Ideal: monomial.NewIdeal(len(nodes), forbidden...)}
	for v, name := range typeset.Numbered("a", len(nodes)) {
		set.Variables = append(set.Variables, monomial.Variable{Name: name, Degree: nodes[v].Degree, Weight: nodes[v].Weight})
	}
	return space.Description{Form: form, Set: set, Nodes: nodes}
}

func checkSupported(sizes []int) error {
	size := slices.Max(sizes)
	if size <= largestBlock {
		return nil
	}
	remedy := ""
	if digits := strconv.Itoa(size); strings.Trim(digits, "1234567") == "" && len(sizes) == 1 {
		remedy = fmt.Sprintf("; for the blocks %s, write them apart or as N%s", strings.Join(strings.Split(digits, ""), " "), digits)
	}
	return fmt.Errorf("%w %d: use sizes from 1 to %d%s", ErrUnsupportedBlock, size, largestBlock, remedy)
}

func oneBlock(size int) sl2.Triad {
	t, _ := sl2.New(size) // the size was checked
	return t
}
