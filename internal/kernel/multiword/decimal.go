package multiword

import (
	"math/big"
	"math/bits"
	"strconv"
)

// The digits are found in groups, the most that fit in a word.
const (
	groupDigits = 19
	groupBase   = 1e19
)

// AppendDecimal appends x in base 10.
func AppendDecimal(text []byte, x *big.Int) []byte {
	const longest = 24 // words, past which math/big is faster
	if len(x.Bits()) > longest {
		return x.Append(text, 10)
	}
	if x.Sign() < 0 {
		text = append(text, '-')
	}
	var room [longest]big.Word
	var groups [longest + 1]uint // the lowest first
	words, count := room[:copy(room[:], x.Bits())], 0
	for ; len(words) > 0; count++ {
		for k := len(words) - 1; k >= 0; k-- {
			quotient, rest := bits.Div(groups[count], uint(words[k]), groupBase)
			words[k], groups[count] = big.Word(quotient), rest
		}
		if words[len(words)-1] == 0 {
			words = words[:len(words)-1]
		}
	}
	text = strconv.AppendUint(text, uint64(groups[max(0, count-1)]), 10)
	for k := count - 2; k >= 0; k-- {
		var room [groupDigits]byte
		digits := strconv.AppendUint(room[:0], uint64(groups[k]), 10)
		text = append(text, "0000000000000000000"[len(digits):]...)
		text = append(text, digits...)
	}
	return text
}
