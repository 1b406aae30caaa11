package typeset

import (
	"slices"
	"strings"
)

// Widths are in points of 10 pt Computer Modern, rounded up.
const scriptScale = 0.84

// commandWidths include the space that TeX sets around each.
var commandWidths = map[string]float64{
	"alpha": 6.5, "beta": 6.2, "gamma": 5.8, "mu": 6.1, "ell": 4.2, "infty": 10, "dots": 15, "cdots": 15,
	"oplus": 12.3, "sqcup": 11.2, "times": 12.3, "cdot": 7.3, "backslash": 5, "quad": 10, "qquad": 20,
	"mathbb": 0, "mathcal": 1, "mathbf": 1, "mathit": 0, "mathrm": 0, "text": 0, "dot": 0, "bar": 0, "operatorname": 3.4,
	"left": 6, "right": 6, "bigl": 1, "bigr": 1, "biggl": 3.6, "biggr": 3.6, "sqrt": 10.5, "allowbreak": 0,
	"lvert": 2.8, "rvert": 2.8,
	",": 1.7, ";": 2.8, "{": 5, "}": 5, "_": 5,
}

// functionNames are the commands that print their own name.
var functionNames = strings.Fields("max min ker exp log ln sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth")

func commandWidth(name string) float64 {
	const greek, perLetter, spacing, relation = 8.7, 5.2, 3.4, 13.4
	switch width, known := commandWidths[name]; {
	case known:
		return width
	case slices.Contains(functionNames, name):
		return perLetter*float64(len(name)) + spacing
	case slices.Contains(Greek, name), otherGreek[name] != "":
		return greek
	}
	return relation
}

// Width estimates the width of a formula, and errs on the wide side.
func Width(latex string) float64 {
	width := 0.0
	for latex != "" {
		var w float64
		w, latex = nextWidth(latex)
		width += w
	}
	return width
}

// nextWidth measures the first token or group.
func nextWidth(latex string) (width float64, rest string) {
	if latex == "" {
		return 0, ""
	}
	switch c, rest := latex[0], latex[1:]; {
	case c == '{':
		for rest != "" && rest[0] != '}' {
			var w float64
			w, rest = nextWidth(rest)
			width += w
		}
		return width, strings.TrimPrefix(rest, "}")
	case c == '_' || c == '^':
		width, rest = nextWidth(rest)
		if strings.HasPrefix(rest, "^") { // the two scripts are stacked
			var upper float64
			upper, rest = nextWidth(rest[1:])
			width = max(width, upper)
		}
		return width*scriptScale + 0.6, rest
	case c == '\\':
		length := commandLength(latex)
		name, rest := latex[1:length], latex[length:]
		if name == "frac" {
			top, rest := nextWidth(rest)
			bottom, rest := nextWidth(rest)
			return max(top, bottom) + 2.5, rest
		}
		return commandWidth(name), rest
	case c == ' ' || c == '&':
		return 0, rest
	case c == '+' || c == '-':
		return 12.3, rest
	case c == '=' || c == '<' || c == '>':
		return 13.4, rest
	case strings.IndexByte("0123456789,/", c) >= 0:
		return 5, rest
	case strings.IndexByte("()[]|.", c) >= 0:
		return 3.9, rest
	case strings.IndexByte("mwMW", c) >= 0:
		return 10.9, rest
	case strings.IndexByte("ilt", c) >= 0:
		return 3.7, rest
	case strings.IndexByte("bcejorsvz", c) >= 0:
		return 5.2, rest
	case c <= 'Z':
		return 9.3, rest
	default:
		return 6, rest
	}
}
