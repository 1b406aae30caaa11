package formula

import (
	"math/big"
	"strconv"
	"strings"
)

var vulgarFractions = map[rune][2]string{
	'½': {"1", "2"}, '⅓': {"1", "3"}, '⅔': {"2", "3"}, '¼': {"1", "4"}, '¾': {"3", "4"},
	'⅕': {"1", "5"}, '⅖': {"2", "5"}, '⅗': {"3", "5"}, '⅘': {"4", "5"}, '⅙': {"1", "6"},
	'⅚': {"5", "6"}, '⅛': {"1", "8"}, '⅜': {"3", "8"}, '⅝': {"5", "8"}, '⅞': {"7", "8"},
}

func (s *scanner) atNumber() bool {
	r := s.peek()
	return isDigit(r) || r == '.' && isDigit(s.char(1)) || r > '~' && vulgarFractions[r][0] != ""
}

func (p *parser[T]) number() (none T, err error) {
	at := p.at
	if r := p.char(0); r > '~' {
		p.at++
		dividend, err := p.decimal(at, vulgarFractions[r][0], 0)
		if err != nil {
			return none, err
		}
		return p.over(at, dividend, func() (T, error) { return p.decimal(at, vulgarFractions[r][1], 0) })
	}
	whole, fraction := p.digitsOverLines(), ""
	hasPoint := p.acceptHere(".")
	if hasPoint {
		fraction = p.digitsOverLines()
	}
	if p.acceptHere("`") { // Mathematica's mark of precision
		p.runHere(func(r rune) bool { return isDigit(r) || r == '.' || r == '`' })
	}
	if p.symbolic && p.atFortranTens() {
		return none, p.errorAt(p.at, "this d may be a name or a power of ten; write * or e")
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
func (s *scanner) atFortranTens() bool {
	isSigned := s.char(1) == '-' || s.char(1) == '+'
	return (s.char(0) == 'd' || s.char(0) == 'D') && (isDigit(s.char(1)) || isSigned && isDigit(s.char(2)))
}

// digitsOverLines consumes digits, which go on in the next line after a backslash.
func (s *scanner) digitsOverLines() string {
	text := s.runHere(isDigit)
	for len(text) <= MaxDigits && s.char(0) == '\\' {
		mark := s.at
		if !s.acceptHere(`\backslash`) && !s.acceptHere("\\\n") && !s.acceptHere("\\\r") || !isDigit(s.peek()) {
			s.at = mark
			break
		}
		text += s.runHere(isDigit)
	}
	return text
}

// tens consumes the power of ten of the number that starts at an index, if it has one.
func (p *parser[T]) tens(start int) (tens int, found bool, err error) {
	mark := p.at
	// PARI writes a space before the E.
	spaced := p.char(0) == ' ' && p.char(1) == 'E' && strings.ContainsRune(string(p.text[start:mark]), '.')
	if spaced {
		p.at++
	}
	if !p.acceptHere("*^") && !p.acceptHere("e") && !p.acceptHere("E") {
		return 0, false, nil
	}
	negative := !p.acceptHere("+") && p.acceptHere("-")
	text := p.runHere(isDigit)
	mayBeName := text != "" && p.text[mark] != '*' && p.build.HasNameE(string(p.text[start:p.at]))
	switch n, err := strconv.Atoi(text); {
	case text == "" || spaced && (mayBeName || p.symbolic):
		p.at = mark
		return 0, false, nil
	case mayBeName:
		return 0, false, p.errorAt(mark, "this e may be a name or a power of ten; write * or 10^")
	case err != nil || n > MaxDigits:
		return 0, false, TooManyDigits(p.positions[start])
	case negative:
		return -n, true, nil
	default:
		return n, true, nil
	}
}

// decimal returns the digits times 10^tens.
func (p *parser[T]) decimal(at int, text string, tens int) (none T, err error) {
	if len(text) > MaxDigits {
		return none, TooManyDigits(p.positions[at])
	}
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return none, p.unexpected("a digit")
	}
	return p.build.Number(p.positions[at], n, tens)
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
	if len(significant) <= keptDigits || len(significant) > longestDouble {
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
	if longer, _ := digitsOf(double, len(significant)+keptDigits); len(shortest) > keptDigits && strings.TrimRight(longer, "0") == significant {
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

// Decimal writes a number as a decimal if it is one, and otherwise as a fraction.
func Decimal(value *big.Rat) string {
	if places, exact := value.FloatPrec(); exact {
		return value.FloatString(places)
	}
	return value.RatString()
}
