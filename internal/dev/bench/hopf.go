package main

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"log"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/poly"
)

var (
	//go:embed peers/hopf.gp
	hopfInPARI string
	//go:embed peers/hopf_integers.gp
	hopfInPARIWithIntegers string
)

// A hopfSystem is z′ = iz + A·z² + B·|z|² + C·conj(z)² + E·z³.
type hopfSystem struct {
	name         string
	coefficients [4][2]string // the real and the imaginary parts of A, B, C and E
	degree       int
}

var generalQuadratic = [4][2]string{{"a1", "a2"}, {"b1", "b2"}, {"c1", "c2"}, {"0", "0"}}

var hopfSystems = []hopfSystem{
	{"cubic, with numbers", [4][2]string{{"1", "2"}, {"3", "-1"}, {"-2", "1"}, {"1", "0"}}, 61},
	{"quadratic, six parameters", generalQuadratic, 11},
	{"quadratic, six parameters", generalQuadratic, 13},
}

// equations returns the real ones, for z = x + iy.
func (s hopfSystem) equations() string {
	monomials := [4][2]string{{"x^2 - y^2", "2*x*y"}, {"x^2 + y^2", "0"}, {"x^2 - y^2", "-2*x*y"}, {"x^3 - 3*x*y^2", "3*x^2*y - y^3"}}
	re, im := "x' = -y", "y' = x"
	for i, c := range s.coefficients {
		m := monomials[i]
		re += fmt.Sprintf(" + (%s)*(%s) - (%s)*(%s)", c[0], m[0], c[1], m[1])
		im += fmt.Sprintf(" + (%s)*(%s) + (%s)*(%s)", c[0], m[1], c[1], m[0])
	}
	return re + "\n" + im
}

// call prints the real and the imaginary part of each c_k, one to a line.
func (s hopfSystem) call() string {
	var arguments []string
	for _, c := range s.coefficients {
		arguments = append(arguments, fmt.Sprintf("%s + (%s)*I", c[0], c[1]))
	}
	return fmt.Sprintf("foreach(hopf(%s, %d), each, print(real(each)); print(imag(each)))\n", strings.Join(arguments, ", "), s.degree)
}

func (b *bench) besidePARI() {
	names := must(poly.NewNames("a1", "a2", "b1", "b2", "c1", "c2"))
	header("System", "Degree", "nilform", "`hopf.gp`", "Times faster", "`hopf_integers.gp`", "Times faster")
	for _, s := range hopfSystems {
		ours := b.normalize(s.equations(), s.degree)
		var result struct {
			Equations []struct{ Terms []struct{ Re, Im string } } `json:"complex_equations"`
		}
		if err := json.Unmarshal([]byte(ours.output), &result); err != nil {
			log.Fatal(err)
		}
		var parts []string
		for _, term := range result.Equations[0].Terms[1:] { // after i·z
			parts = append(parts, term.Re, term.Im)
		}
		cells := []string{s.name, strconv.Itoa(s.degree), ours.String()}
		for _, script := range []string{hopfInPARI, hopfInPARIWithIntegers} {
			peer := b.measure(job{args: []string{"gp", "--quiet", "--stacksize", "2G"}, input: script + s.call()})
			lines := strings.Split(strings.TrimSpace(peer.output), "\n")
			isSame := func(p, q string) bool { return must(names.Parse(p)).Equal(must(names.Parse(q))) }
			if !slices.EqualFunc(parts, lines, isSame) {
				log.Fatalf("%s: PARI/GP has other coefficients: %.300s", s.name, peer.output)
			}
			cells = append(cells, peer.String(), fmt.Sprintf("%.1f", peer.seconds/ours.seconds))
		}
		row(cells...)
	}
}
