package pasted_test

import (
	"encoding/binary"
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/nilform/nilform/internal/read/pasted"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

const mebibyte = 1 << 20

func TestReadUndoesEachEncoding(t *testing.T) {
	const saved, want = "0 −𝑥\r\n1\r2\n", "0 −𝑥\n1\n2\n"
	for _, text := range []string{saved, "\uFEFF" + saved} {
		for _, data := range []string{text, inUTF16(text, binary.LittleEndian), inUTF16(text, binary.BigEndian)} {
			if got, err := pasted.Read(strings.NewReader(data), mebibyte); got != want || err != nil {
				t.Errorf("%q: got %q, %v", data, got, err)
			}
		}
	}
	// Of a code page, only the no-break space is certain.
	if got, err := pasted.Decode([]byte("1\xA02\x963")); got != "1\u00A02\uFFFD3" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	for _, data := range []string{"PK\x03\x04", "\xD0\xCF\x11\xE0", "\xFF\xFE0\x001"} {
		if got, err := pasted.Decode([]byte(data)); err == nil {
			t.Errorf("%q: got %q", data, got)
		}
	}
}

func TestReadStopsJustPastItsLimit(t *testing.T) {
	for length, want := range map[int]error{mebibyte: nil, mebibyte + 1: pasted.ErrTooLong} {
		if _, err := pasted.Read(strings.NewReader(strings.Repeat("0", length)), mebibyte); !errors.Is(err, want) {
			t.Errorf("%d bytes give %v", length, err)
		}
	}
}

func TestPlain(t *testing.T) {
	for text, want := range map[string]string{
		"2·x − y÷3":           "2*x - y/3",
		"⎡a\u00A0b⎤\u2028⎝c⎠": "[a b]\n(c)",
		"x\u200By\u2062z":     "xy*z",
		"！ｘ１～":                "!x1~",
		"𝐀𝐳𝑥ℎ𝚣":               "Azxhz",
		"𝚨𝛼𝜇𝟂":                "Ααμω",
		"x² + α₁":             "x² + α₁",
	} {
		if got := strings.Map(pasted.Plain, text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestDecorationTakesNothingOfTheValue(t *testing.T) {
	for _, c := range []struct{ decoration, rest string }{
		{`\left`, `(x`}, {`\right.`, ` + 1`}, {`\right`, `.5`}, {`\,`, `x`}, {`{}`, `+x`},
		{`\\[2pt]`, `x`}, {`\\`, `[2x]`}, {`\\*`, ` & x`}, {`\\`, `* x`},
		{`\hspace*{1em}`, `x`}, {`\phantom{{-}1}`, `2`}, {`\phantom-`, `2`},
		{`\begin{alignat*}{2}`, `x`}, {`\begin{align}`, `{2}`},
		{``, `\begin{pmatrix}`}, {``, `\frac{1}{2}`}, {``, `\leftarrow`}, {``, `\label{open`},
	} {
		if got := pasted.Decoration([]rune(c.decoration + c.rest)); got != len(c.decoration) {
			t.Errorf("%s%s: got %d, want %d", c.decoration, c.rest, got, len(c.decoration))
		}
	}
}

func TestFlatten(t *testing.T) {
	const slipped = ""
	for _, c := range []struct {
		lines []string
		want  string
	}{
		{[]string{
			" 2      3",
			"x  - 2 y",
			"        1",
		}, "x^{2} - 2 y_{1}^{3}"},
		{[]string{
			" 2",
			"x       1",
			"-- + -------",
			"3    y + 2 z",
		}, "((x^{2})/(3)) + ((1)/(y + 2 z))"},
		{[]string{
			"- x",
			"---",
			" 2",
		}, "((- x)/(2))"},
		{[]string{
			"    2",
			"x + y",
		}, slipped},
		{[]string{
			"    1",
			"x + -",
		}, slipped},
	} {
		if got, ok := pasted.Flatten(c.lines, -1); got != c.want || ok != (c.want != slipped) {
			t.Errorf("%q: got %q, %v", c.lines, got, ok)
		}
	}
}

func TestPiecesOfASession(t *testing.T) {
	for session, want := range map[string][]string{
		"x + 1\n- y":                      {"x + 1 - y"},
		">>> f\nx + 1":                    {"request f", "x + 1"},
		"sage: g = (x +\n....: y)\nx + y": {"g = (x + y)", "x + y"},
		"In[1]:= 2 x\nOut[1]= 2 x":        {"2 x", "2 x"},
		"> c(1,\n+ 2)":                    {"c(1, 2)"},
		"> (1\n+ 2)":                      {"(1 + 2)"},
	} {
		text := []rune(session)
		var got []string
		for _, piece := range pasted.Pieces(text) {
			words := strings.Fields(string(text[piece.From:piece.To]))
			if piece.IsRequest {
				words = slices.Insert(words, 0, "request")
			}
			got = append(got, strings.Join(words, " "))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", session, got, want)
		}
	}
}

func TestATitleCannotChangeAValue(t *testing.T) {
	for line, want := range map[string]bool{
		"Linear part": true, "Bogdanov-Takens point, 2024-01-31": true, "Murdock's example": true,
		"N": false, "Transpose of N": false, "exp(N)": false, "Matrix N/2": false, "Matrix in units of 10": false,
	} {
		if pasted.IsTitle(line) != want {
			t.Errorf("IsTitle(%q) = %v", line, !want)
		}
	}
}
