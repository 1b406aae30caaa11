package sl2

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

const maxMatrixBytes = 16 << 20

// ReadMatrix reads a matrix in any form of [ParseMatrix] from a file of up to
// 16 MiB, in UTF-8, UTF-16 or a one-byte code page.
func ReadMatrix(r io.Reader) (Matrix, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxMatrixBytes+1))
	if err != nil {
		return Matrix{}, fmt.Errorf("reading the matrix: %w", err)
	}
	if len(data) > maxMatrixBytes {
		return Matrix{}, fmt.Errorf("%w: the input is longer than 16 MiB", ErrMatrix)
	}
	return ParseMatrix(string(data))
}

// decode returns the text of a file.
func decode(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")) {
		return "", fmt.Errorf("%w: this is a spreadsheet or an archive; save the matrix as CSV", ErrMatrix)
	}
	var order binary.ByteOrder
	switch zero := bytes.IndexByte(data, 0); {
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte("\xFE\xFF")), zero >= 0 && zero%2 == 0:
		order = binary.BigEndian
	case zero >= 0:
		order = binary.LittleEndian
	case utf8.Valid(data):
		return string(data), nil
	default:
		// Outside ASCII a code page has only a title's letters and the no-break
		// space to give; any other such byte in an entry is an error there.
		text := make([]rune, len(data))
		for i, b := range data {
			text[i] = rune(b)
		}
		return string(text), nil
	}
	if len(data)%2 != 0 {
		return "", fmt.Errorf("%w: the input is not text, or is UTF-16 cut short", ErrMatrix)
	}
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units)), nil
}
