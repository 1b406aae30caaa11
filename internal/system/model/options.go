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

	Style       boost.Style
	Basis       string
	Coordinates poly.Names

	Numeric   bool
	Tolerance float64
}
