package equations

import (
	"math/big"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/grammar"
)

// namesLabel starts a last line that declares names, and keeps them as they are spelled.
const namesLabel = "\nnames:"

// Text writes the equations and any values, one to a line, so that ParseSystem reads them
// back. Where it would take a name such as t, ax or k_1 for something else, a last line
// declares the names.
func Text(s *formula.System) string {
	text := plainText(s)
	names := slices.Concat(s.Variables, formula.Names(s.Right...))
	for _, v := range s.Values {
		names = append(append(names, v.Name), formula.Names(v.Value)...)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return isSimple(name) && !isSpecial(name) })
	if len(names) == 0 {
		return text
	}
	back, err := ParseSystem(text, nil)
	if err == nil && plainText(back) == text && !slices.Contains(names, "pi") {
		return text
	}
	return text + namesLabel + " " + strings.Join(slices.Compact(slices.Sorted(slices.Values(names))), ", ")
}

// isSpecial reports whether a name of one letter may have another meaning or spelling.
func isSpecial(name string) bool {
	return name == "t" || name == "pi" || name == "Pi" || strings.Contains(name, "_")
}

func plainText(s *formula.System) string {
	spelling := formula.Spelling{Number: exactly}
	var lines []string
	for i, name := range s.Variables {
		lines = append(lines, name+"' = "+s.Right[i].Format(spelling))
	}
	for _, v := range s.Values {
		lines = append(lines, v.Name+" = "+v.Value.Format(spelling))
	}
	return strings.Join(lines, "\n")
}

// exactly writes a decimal, or a fraction if that would be taken for a program's form of a double.
func exactly(value *big.Rat) string {
	text := formula.Decimal(value)
	if len(text) > formula.KeptDigits {
		if back, err := grammar.ParseNumber(text); err != nil || back.Op != formula.Number || back.Value.Cmp(value) != 0 {
			return value.RatString()
		}
	}
	return text
}

// cutNames returns a text without its line of names, and those.
func cutNames(text string) (rest string, names []string) {
	rest, list, found := strings.Cut(text, namesLabel)
	names, err := WrittenNames(list)
	if !found || err != nil || strings.Contains(strings.TrimSpace(list), "\n") || !strings.Contains(rest, "=") {
		return text, nil
	}
	return rest, names
}
