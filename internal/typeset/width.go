package typeset

import "strings"

// Widths are in points of 10 pt Computer Modern, rounded up.
const (
	// LineWidth is the text width of the article class less a margin for error.
	LineWidth   = 335
	scriptScale = 0.82
)

var commandWidths = map[string]float64{
	"alpha": 6.4, "beta": 6.2, "gamma": 5.8, "oplus": 12.3, "sqcup": 11.2, "infty": 10, "quad": 10, "qquad": 20,
	"max": 18.7, "min": 16.7, "ell": 4.2, "equiv": 13.4, "times": 12.3, "cdot": 7.3, "dots": 14,
	"mathbb": 0, "mathcal": 1, "mathbf": 0.5, "mathit": 0, "dot": 0, "left": 1.5, "right": 1.5,
	",": 1.7, ";": 2.8, "{": 5, "}": 5,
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
		length := len(rest) - len(strings.TrimLeft(rest, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"))
		length = min(len(rest), max(1, length))
		name, rest := rest[:length], rest[length:]
		if name == "frac" {
			top, rest := nextWidth(rest)
			bottom, rest := nextWidth(rest)
			return max(top, bottom) + 2.5, rest
		}
		if width, known := commandWidths[name]; known {
			return width, rest
		}
		return 8.4, rest
	case c == ' ' || c == '&':
		return 0, rest
	case c == '+' || c == '-' || c == '=':
		return 13, rest
	case strings.IndexByte("0123456789,/", c) >= 0:
		return 5, rest
	case strings.IndexByte("()[]", c) >= 0:
		return 3.9, rest
	case strings.IndexByte("mwMW", c) >= 0:
		return 10.9, rest
	case c <= 'Z':
		return 9.1, rest
	default:
		return 6, rest
	}
}
