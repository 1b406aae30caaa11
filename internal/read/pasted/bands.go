package pasted

import (
	"slices"
	"strings"
)

// A reading is one way to cut the first lines of a drawing into bands.
type reading struct {
	end      int      // the number of lines that it has taken
	band     string   // the last, on one line
	previous *reading // the bands before it
	isUnique bool     // no other cuts end there
}

// FlattenWrapped is Flatten with a known baseline, for a drawing that may go on in further
// bands of lines. Maxima starts the baseline of each with a sign.
//
// The lines between two baselines are divisors and subscripts of the one, or exponents and
// dividends of the other. It reports false unless they fit in just one way.
func FlattenWrapped(lines []string, baseline int) (string, bool) {
	readings := []*reading{{isUnique: true}}
	for next := baseline + 1; next < len(lines); next++ {
		if line := strings.TrimSpace(lines[next]); strings.HasPrefix(line, "+ ") || strings.HasPrefix(line, "- ") {
			readings = withBand(readings, lines, baseline, baseline+1, next)
			baseline = next
		}
	}
	readings = withBand(readings, lines, baseline, len(lines), len(lines))
	if len(readings) == 0 || !readings[0].isUnique {
		return "", false
	}
	var bands []string
	for r := readings[0]; r.previous != nil; r = r.previous {
		bands = append(bands, r.band)
	}
	slices.Reverse(bands)
	return strings.Join(bands, " "), true
}

// withBand extends the readings by a band on the baseline, for each end in a range.
func withBand(readings []*reading, lines []string, baseline, firstEnd, lastEnd int) (extended []*reading) {
	for end := firstEnd; end <= min(lastEnd, baseline+tallest); end++ {
		var found *reading
		for _, r := range readings {
			switch band, fits := Flatten(lines[r.end:end], baseline-r.end); {
			case fits && found == nil:
				found = &reading{end, band, r, r.isUnique}
				extended = append(extended, found)
			case fits:
				found.isUnique = false
			}
		}
	}
	return extended
}
