package sl2

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/nilform/nilform/internal/read/pasted"
)

// ParseSizes reads block sizes written as "2 2 3", "2,2,3", "[2, 2, 3]", "N223"
// or "N_{223}". After N, with no separator or parenthesis, each digit is one size. A bare
// 223 is one block of that size. The sizes are not checked; [New] does that.
func ParseSizes(text string) ([]int, error) {
	plain := strings.Map(func(r rune) rune {
		if '₀' <= r && r <= '₉' {
			return r - '₀' + '0'
		}
		return pasted.Plain(r)
	}, text)
	plain = strings.TrimSpace(strings.Trim(strings.TrimSpace(plain), "$"))
	digitwise := false
	if rest := strings.TrimLeft(plain, "Nn"); len(rest) == len(plain)-1 {
		plain, digitwise = strings.TrimPrefix(rest, "_"), !strings.Contains(rest, "(")
	}
	for _, brackets := range []string{"{}", "()", "[]"} {
		if strings.HasPrefix(plain, brackets[:1]) && strings.HasSuffix(plain, brackets[1:]) {
			plain = plain[1 : len(plain)-1]
		}
	}
	var words []string
	for i, between := range strings.Split(plain, ",") {
		if strings.TrimFunc(between, unicode.IsSpace) == "" && (i > 0 || strings.Contains(plain, ",")) {
			return nil, fmt.Errorf("%w: a size is missing beside a comma in %q; write them as 2,2,3", ErrSizes, text)
		}
		words = append(words, strings.Fields(between)...)
	}
	if digitwise && len(words) == 1 && strings.Trim(words[0], "0123456789") == "" {
		words = strings.Split(words[0], "")
	}
	if len(words) == 0 {
		return nil, errNoSizes
	}
	sizes := make([]int, len(words))
	for i, word := range words {
		size, err := strconv.Atoi(word)
		if err != nil {
			return nil, fmt.Errorf("%w: %q is not a block size; write whole numbers, as in 2 2 3, 2,2,3 or N223", ErrSizes, word)
		}
		sizes[i] = size
	}
	return sizes, nil
}

var errNoSizes = fmt.Errorf("%w: none is given; name the Jordan blocks, as in 2 2 3", ErrSizes)
