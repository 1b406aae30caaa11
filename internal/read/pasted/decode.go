package pasted

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// colourCode matches what a terminal takes for a colour or a style.
var colourCode = Pattern(`\x1B\[[0-9;:]*[mK]`)

// Decode returns the text of a file in UTF-8, UTF-16 or a one-byte code page, without
// a terminal's colour codes.
func Decode(data []byte) (string, error) {
	text, err := decode(data)
	if before, _, found := strings.Cut(text, "\x00"); found {
		return "", fmt.Errorf("line %d has a NUL byte, so the input is damaged or is not text; remove it, or save the text as UTF-8", len(Lines(before)))
	}
	if strings.Contains(text, "\x1B") {
		text = colourCode().ReplaceAllString(text, "")
	}
	return text, err
}

func decode(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")) {
		return "", errors.New("this is a spreadsheet or an archive; save it as CSV or text")
	}
	// Of formulas in UTF-16, nearly every other byte is 0.
	isWide := 4*bytes.Count(data, []byte{0}) > len(data)
	var order binary.ByteOrder
	switch zero := bytes.IndexByte(data, 0); {
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte("\xFE\xFF")), isWide && zero%2 == 0:
		order = binary.BigEndian
	case isWide:
		order = binary.LittleEndian
	case utf8.Valid(data):
		return string(data), nil
	default:
		// Code pages disagree beyond ASCII, but for the no-break space. Any other such
		// byte stays unreadable, which harms no title and is an error in a formula.
		text := make([]rune, len(data))
		for i, b := range data {
			if text[i] = rune(b); b >= utf8.RuneSelf && b != 0xA0 {
				text[i] = utf8.RuneError
			}
		}
		return string(text), nil
	}
	if len(data)%2 != 0 {
		return "", errors.New("the input is not text, or is UTF-16 cut short")
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units)), nil
}

// Read returns the text of a file of at most limit bytes, a whole number of MiB. It is
// decoded as by Decode, and has no byte-order mark and only \n for line ends.
func Read(r io.Reader, limit int) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err != nil {
		return "", err
	}
	if len(data) > limit {
		return "", fmt.Errorf("%w of %d MiB", ErrTooLong, limit>>20)
	}
	text, err := Decode(data)
	return plainLines(text), err
}

// ErrTooLong is the error of Read for a file that passes its limit.
var ErrTooLong = errors.New("the input is longer than the limit")

// Lines splits a text at line ends of any kind.
func Lines(text string) []string { return strings.Split(plainLines(text), "\n") }

// WithoutBlanks deletes the texts that are only space.
func WithoutBlanks(texts []string) []string { return slices.DeleteFunc(texts, IsEmpty) }

// IsEmpty reports whether a text is only space.
func IsEmpty(text string) bool { return strings.TrimSpace(text) == "" }

// FromFirstFilled returns the lines after any empty ones at the start.
func FromFirstFilled(lines []string) []string {
	return lines[max(0, slices.IndexFunc(lines, func(line string) bool { return !IsEmpty(line) })):]
}

func plainLines(text string) string {
	text = strings.TrimSuffix(strings.TrimPrefix(text, "\uFEFF"), "\x1A")
	return strings.NewReplacer("\r\n", "\n", "\r", "\n", "\f", "\n").Replace(text)
}
