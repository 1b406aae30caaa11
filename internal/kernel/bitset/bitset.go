// Package bitset holds sets of small integers as bits.
package bitset

import (
	"iter"
	"math/bits"
)

// A Set has room for the integers below 64 times its length. The second
// operand of a method may be shorter than the receiver; nil is the empty set.
type Set []uint64

// Words returns the length of a Set with room for 0 … n-1.
func Words(n int) int { return (n + 63) / 64 }

// New returns an empty set with room for 0 … n-1.
func New(n int) Set { return make(Set, Words(n)) }

// Full returns the set {0 … n-1}.
func Full(n int) Set {
	s := New(n)
	for i := range s {
		s[i] = ^uint64(0)
	}
	if n%64 != 0 {
		s[n/64] = 1<<(n%64) - 1
	}
	return s
}

// Has reports whether i is in s.
func (s Set) Has(i int) bool { return i>>6 < len(s) && s[i>>6]>>(i&63)&1 != 0 }

// Add puts i into s.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of s.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// RemoveBelow takes 0 … n-1 out of s.
func (s Set) RemoveBelow(n int) {
	clear(s[:min(n>>6, len(s))])
	if n>>6 < len(s) {
		s[n>>6] &^= 1<<(n&63) - 1
	}
}

// Unite adds the members of t to s.
func (s Set) Unite(t Set) {
	for i, w := range t {
		s[i] |= w
	}
}

// UniteCommon adds to s the integers from first on that are in all of the sets. There is
// at least one of those, and each is nil or as long as s.
func (s Set) UniteCommon(first int, sets []Set) {
	for _, t := range sets {
		if t == nil {
			return
		}
	}
	head, tail := sets[0], sets[1:]
	below := uint64(1)<<(first&63) - 1
	for k := first >> 6; k < len(s); k++ {
		w := head[k] &^ (s[k] | below)
		below = 0
		for i := 0; i < len(tail) && w != 0; i++ {
			w &= tail[i][k]
		}
		s[k] |= w
	}
}

// UniteShifted adds i+by to s for each i in t, as far as s has room. The two
// may be the same set.
func (s Set) UniteShifted(t Set, by int) {
	words, shift := by>>6, uint(by&63)
	for i := min(len(s)-1, len(t)+words); i >= words; i-- {
		var w uint64
		if i-words < len(t) {
			w = t[i-words] << shift
		}
		if i > words {
			w |= t[i-words-1] >> (64 - shift)
		}
		s[i] |= w
	}
}

// Subtract takes the members of t out of s.
func (s Set) Subtract(t Set) {
	for i, w := range t {
		s[i] &^= w
	}
}

// Intersect keeps in s only the members of t.
func (s Set) Intersect(t Set) {
	for i, w := range t {
		s[i] &= w
	}
	clear(s[len(t):])
}

// Count returns the number of members.
func (s Set) Count() int { return s.CountCommon(s) }

// CountCommon returns the number of members that s shares with t.
func (s Set) CountCommon(t Set) int {
	n := 0
	for i, w := range t {
		n += bits.OnesCount64(s[i] & w)
	}
	return n
}

// Next returns the least member that is at least i, or -1.
func (s Set) Next(i int) int {
	for k := i >> 6; k < len(s); k++ {
		w := s[k]
		if k == i>>6 {
			w &^= 1<<(i&63) - 1
		}
		if w != 0 {
			return k<<6 + bits.TrailingZeros64(w)
		}
	}
	return -1
}

// All yields the members in rising order.
func (s Set) All() iter.Seq[int] { return s.Common(s) }

// Common yields the members that s shares with t, in rising order. The member
// just yielded may be removed from either.
func (s Set) Common(t Set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for k, w := range t {
			for w &= s[k]; w != 0; w &= w - 1 {
				if !yield(k<<6 + bits.TrailingZeros64(w)) {
					return
				}
			}
		}
	}
}
