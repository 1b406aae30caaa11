package monomial

// A hashIndex finds numbered items by their hashes. The items are its owner's. It holds no
// pointers, so millions of items cost the garbage collector nothing.
type hashIndex struct {
	slots []slot // a power of two of them, at most half in use
	items int
}

// A slot is empty if its successor, which is its item plus 1, is 0.
type slot struct{ hash, successor uint32 }

// maxItems is the most that a hashIndex can hold.
const maxItems = 1 << 31

// find returns the item with that hash that matches, or -1.
func (x *hashIndex) find(hash uint32, matches func(item int) bool) int {
	if x.items == 0 {
		return -1
	}
	last := len(x.slots) - 1
	for i := int(hash) & last; x.slots[i].successor != 0; i = (i + 1) & last {
		if s := x.slots[i]; s.hash == hash && matches(int(s.successor-1)) {
			return int(s.successor - 1)
		}
	}
	return -1
}

// add gives a new item the next number, and returns that.
func (x *hashIndex) add(hash uint32) int {
	const fewestSlots = 64
	if 2*x.items >= len(x.slots) {
		old := x.slots
		x.slots = make([]slot, max(fewestSlots, 2*len(old)))
		for _, s := range old {
			if s.successor != 0 {
				x.put(s)
			}
		}
	}
	x.items++
	x.put(slot{hash, uint32(x.items)})
	return x.items - 1
}

func (x *hashIndex) reset() {
	if x.items > 0 {
		clear(x.slots)
	}
	x.items = 0
}

func (x *hashIndex) put(s slot) {
	last := len(x.slots) - 1
	i := int(s.hash) & last
	for x.slots[i].successor != 0 {
		i = (i + 1) & last
	}
	x.slots[i] = s
}

// mix returns a hash that depends on one more word. Its high half is the better one.
func mix(hash, word uint64) uint64 {
	const golden = 0x9e3779b97f4a7c15
	return (hash>>32 ^ hash ^ word) * golden
}
