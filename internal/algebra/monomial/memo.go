package monomial

// Two subproblems are the same if they have the same room, the same variables, and the same
// list of other forbidden monomials. Those lists are long, so the memo seldom copies one.
//
// Leaving out a variable only removes the monomials that have it. So the list of a
// subproblem that arose in that way can be told from the list of an ancestor, its source: it
// is those monomials of the source that lie in its variables. A record therefore holds a
// reference to the source, and the length of its own list.
//
// A new subproblem with the same variables has that same list if its own list is as long,
// and is a subsequence of the source.

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"

	"github.com/nilform/nilform/internal/kernel/bitset"
	"github.com/nilform/nilform/internal/kernel/store"
)

// A memo finds the subproblems that were solved before. It numbers them as they are solved,
// as the graph does its nodes.
type memo struct {
	index   store.Index
	records []record
	keys    store.Arena[byte]
	sources store.Arena[entry]

	// Of the subproblem that was last looked for:
	key  []byte
	hash uint64
}

// A record stands for a subproblem. Its key has the room, the variables and the number of
// others, so no key is the start of another.
type record struct {
	key    store.Place
	source source
}

// A source is a list in memo.sources.
type source struct {
	start  store.Place
	length uint32
}

var keySeed = maphash.MakeSeed()

func (m *memo) reset() {
	m.records = m.records[:0]
	m.index.Reset(0)
	m.keys.Reset()
	m.sources.Reset()
}

// find returns the number of p, or -1 if it is new. The set holds the members of p, and is
// 0 outside the listed words.
func (m *memo) find(p *subproblem, members bitset.Set, words []int) int {
	key := binary.AppendUvarint(m.key[:0], uint64(p.room))
	for _, k := range words {
		if members[k] != 0 {
			key = appendWord(binary.AppendUvarint(key, uint64(k+1)), members[k])
		}
	}
	m.key = binary.AppendUvarint(append(key, 0), uint64(len(p.others)))

	var sum uint64 // a quick hash of the others
	for _, e := range p.others {
		sum += uint64(e) * uint64(e)
	}
	m.hash = store.Mix(maphash.Bytes(keySeed, m.key), sum)
	return m.index.Find(m.hash, func(i int) bool {
		r := m.records[i]
		return bytes.HasPrefix(m.keys.From(r.key), m.key) && isSubsequence(p.others, m.list(r.source))
	})
}

// appendWord writes a word briefly: a byte that tells which of its bytes are not 0, and
// then those bytes.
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
	return m.sources.From(s.start)[:s.length]
}

func isSubsequence(part, whole []entry) bool {
	for _, e := range whole {
		if len(part) > 0 && part[0] == e {
			part = part[1:]
		}
	}
	return len(part) == 0
}

// begin returns the record and the hash of p, for which find has just looked in vain.
func (m *memo) begin(p *subproblem) (record, uint64) {
	// A source that is mostly other monomials would make each comparison slow.
	needsOwnSource := p.source.length == 0 || int(p.source.length) > 2*len(p.others)
	switch {
	case len(p.others) == 0:
		p.source = source{}
	case needsOwnSource:
		p.source = source{m.sources.Keep(p.others), uint32(len(p.others))}
	}
	return record{m.keys.Keep(m.key), p.source}, m.hash
}

// finish lets find see a subproblem, and returns its number.
func (m *memo) finish(r record, hash uint64) int {
	m.records = extend(m.records, r)
	return m.index.Add(hash)
}
