package grammar

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
)

var vulgarFractions = map[rune][2]string{
	'½': {"1", "2"}, '⅓': {"1", "3"}, '⅔': {"2", "3"}, '¼': {"1", "4"}, '¾': {"3", "4"},
	'⅕': {"1", "5"}, '⅖': {"2", "5"}, '⅗': {"3", "5"}, '⅘': {"4", "5"}, '⅙': {"1", "6"},
	'⅚': {"5", "6"}, '⅛': {"1", "8"}, '⅜': {"3", "8"}, '⅝': {"5", "8"}, '⅞': {"7", "8"},
}

func (s *Scanner) AtNumber() bool {
	r := s.Peek()
	return IsDigit(r) || r == '.' && IsDigit(s.Char(1)) || r > '~' && vulgarFractions[r][0] != ""
}

func (p *Parser[T]) Number() (none T, err error) {
	at := p.At
	if r := p.Char(0); r > '~' {
		p.At++
		dividend, err := p.decimal(at, vulgarFractions[r][0], 0)
		if err != nil {
			return none, err
		}
		return p.over(at, dividend, func() (T, error) { return p.decimal(at, vulgarFractions[r][1], 0) })
	}
	whole, fraction := p.digitsOverLines(), ""
	hasPoint := p.AcceptHere(".")
	if hasPoint {
		fraction = p.digitsOverLines()
	}
	if p.AcceptHere("`") { // Mathematica's mark of precision
		p.RunHere(func(r rune) bool { return IsDigit(r) || r == '.' || r == '`' })
	}
	if p.symbolic && p.atFortranTens() {
		return none, p.ErrorAt(p.At, "this d may be a name or a power of ten; write * or e")
	}
	tens, hasTens, err := p.tens(at)
	if err != nil {
		return none, err
	}
	text, tens := whole+fraction, tens-len(fraction)
	if hasPoint || hasTens {
		text, tens = asTyped(text, tens)
	}
	return p.decimal(at, text, tens)
}

// atFortranTens reports whether the rest of 1.0d0 or 1d-3 comes next.
func (s *Scanner) atFortranTens() bool {
	isSigned := s.Char(1) == '-' || s.Char(1) == '+'
	return (s.Char(0) == 'd' || s.Char(0) == 'D') && (IsDigit(s.Char(1)) || isSigned && IsDigit(s.Char(2)))
}

// digitsOverLines consumes digits, which go on in the next line after a backslash.
func (s *Scanner) digitsOverLines() string {
	text := s.RunHere(IsDigit)
	for len(text) <= formula.MaxDigits && s.Char(0) == '\\' {
		mark := s.At
		if !s.AcceptHere(`\backslash`) && !s.AcceptHere("\\\n") && !s.AcceptHere("\\\r") || !IsDigit(s.Peek()) {
			s.At = mark
			break
		}
		text += s.RunHere(IsDigit)
	}
	return text
}

// tens consumes the power of ten of the number that starts at an index, if it has one.
func (p *Parser[T]) tens(start int) (tens int, found bool, err error) {
	mark := p.At
	// PARI writes a space before the E.
	spaced := p.Char(0) == ' ' && p.Char(1) == 'E' && strings.ContainsRune(string(p.Text[start:mark]), '.')
	if spaced {
		p.At++
	}
	if !p.AcceptHere("*^") && !p.AcceptHere("e") && !p.AcceptHere("E") {
		return 0, false, nil
	}
	negative := !p.AcceptHere("+") && p.AcceptHere("-")
	text := p.RunHere(IsDigit)
	mayBeName := text != "" && p.Text[mark] != '*' && p.build.HasNameE(string(p.Text[start:p.At]))
	switch n, err := strconv.Atoi(text); {
	case text == "" || spaced && (mayBeName || p.symbolic):
		p.At = mark
		return 0, false, nil
	case mayBeName:
		return 0, false, p.ErrorAt(mark, "this e may be a name or a power of ten; write * or 10^")
	case err != nil || n > formula.MaxDigits:
		return 0, false, formula.TooManyDigits(p.Positions[start])
	case negative:
		return -n, true, nil
	default:
		return n, true, nil
	}
}

// decimal returns the digits times 10^tens.
func (p *Parser[T]) decimal(at int, text string, tens int) (none T, err error) {
	if len(text) > formula.MaxDigits {
		return none, formula.TooManyDigits(p.Positions[at])
	}
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return none, p.Unexpected("a digit")
	}
	return p.build.Number(p.Positions[at], n, tens)
}

// asTyped takes the digits of a decimal and its power of ten. If a program wrote
// them for a double, it returns those of the shortest decimal with that double:
// 1.000000000000000056e-01 is 0.1.
//
// A decimal is taken for a program's when it has 16 digits or more, they are just
// those of the nearest double, and the shortest is at least two digits shorter.
// A decimal that is a double exactly, such as 2^-30, stays unless the shortest has
// so few digits that a person could have typed it.
func asTyped(text string, tens int) (string, int) {
	const longestDouble = 767
	written := strings.TrimLeft(text, "0")
	significant := strings.TrimRight(written, "0")
	if len(significant) <= formula.KeptDigits || len(significant) > longestDouble {
		return text, tens
	}
	double, err := strconv.ParseFloat(written+"e"+strconv.Itoa(tens), 64)
	if err != nil {
		return text, tens
	}
	rounded, _ := digitsOf(double, len(significant))
	shortest, shortestTens := digitsOf(double, 0)
	if rounded != significant || len(shortest) > len(written)-2 {
		return text, tens
	}
	if longer, _ := digitsOf(double, len(significant)+formula.KeptDigits); len(shortest) > formula.KeptDigits && strings.TrimRight(longer, "0") == significant {
		return text, tens
	}
	return shortest, shortestTens
}

// digitsOf returns so many digits of a double, or for 0 the fewest that tell it
// from all others, and the power of ten of the last.
func digitsOf(double float64, count int) (text string, tens int) {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(double, 'e', count-1, 64), "e")
	text = strings.Replace(mantissa, ".", "", 1)
	tens, _ = strconv.Atoi(exponent)
	return text, tens - len(text) + 1
}
