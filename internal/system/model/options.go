package model

import (
	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/poly"
)

// Options has the fields of normalize.Options, which describes them.
type Options struct {
	At     string
	Set    string
	Free   []string
	Unfold []string

	Conserved bool

	Style       boost.Style
	Basis       string
	Scale       string
	Coordinates poly.Names

	Numeric   bool
	Tolerance float64
}
