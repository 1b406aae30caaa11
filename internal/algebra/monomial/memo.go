package monomial

// A subproblem is known by its room, its variables and its list of other monomials. The
// lists are long, and along a run of branches without the pivot each is the one before less
// a few. So a record only points to an earlier list, its source, of which its own is exactly
// the monomials in its variables. Another list in those variables is then the same if it is
// as long, and is a subsequence of the source.

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"

	"github.com/nilform/nilform/internal/kernel/bitset"
)

// A memo finds the subproblems that were solved before. It numbers them as they are solved,
// as the graph does its nodes.
type memo struct {
	index   hashIndex
	records []record
	keys    arena[byte]
	sources arena[entry]

	// Of the subproblem that was last looked for:
	key  []byte
	hash uint32
}

// A record stands for a subproblem. Its key has the room, the variables and the number of
// others, so no key is the start of another.
type record struct {
	hash   uint32
	key    place
	source source
}

// A source is a list in memo.sources.
type source struct {
	start  place
	length uint32
}

var keySeed = maphash.MakeSeed()

func (m *memo) reset() {
	m.records = m.records[:0]
	m.index.reset()
	m.keys.reset()
	m.sources.reset()
}

// find returns the number of p, or -1 if it is new. Its members are those of a set that
// has the words with the given indices.
func (m *memo) find(p *subproblem, members bitset.Set, words []int) int {
	key := binary.AppendUvarint(m.key[:0], uint64(p.room))
	for _, k := range words {
		if members[k] != 0 {
			key = appendWord(binary.AppendUvarint(key, uint64(k+1)), members[k])
		}
	}
	m.key = binary.AppendUvarint(append(key, 0), uint64(len(p.others)))

	var sum uint64
	for _, e := range p.others {
		sum += uint64(e) * uint64(e)
	}
	m.hash = uint32(mix(maphash.Bytes(keySeed, m.key), sum) >> 32)
	return m.index.find(m.hash, func(i int) bool {
		r := m.records[i]
		return bytes.HasPrefix(m.keys.from(r.key), m.key) && isSubsequence(p.others, m.list(r.source))
	})
}

// appendWord writes which bytes of a word are not 0, and then those bytes.
func appendWord(key []byte, word uint64) []byte {
	which := len(key)
	key = append(key, 0)
	for word != 0 {
		shift := bits.TrailingZeros64(word) &^ 7
		key[which] |= 1 << (shift / 8)
		key = append(key, byte(word>>shift))
		word &^= 0xff << shift
	}
	return key
}

func (m *memo) list(s source) []entry {
	if s.length == 0 {
		return nil
	}
	return m.sources.from(s.start)[:s.length]
}

func isSubsequence(part, whole []entry) bool {
	for _, e := range whole {
		if len(part) > 0 && part[0] == e {
			part = part[1:]
		}
	}
	return len(part) == 0
}

// begin returns the record of p, for which find has just looked in vain.
func (m *memo) begin(p *subproblem) record {
	isStale := p.source.length == 0 || int(p.source.length) > 2*len(p.others)
	if len(p.others) == 0 {
		p.source = source{}
	} else if isStale {
		p.source = source{m.sources.keep(p.others), uint32(len(p.others))}
	}
	return record{m.hash, m.keys.keep(m.key), p.source}
}

// finish lets find see a subproblem, and returns its number.
func (m *memo) finish(r record) int {
	m.records = extend(m.records, r)
	return m.index.add(r.hash)
}
