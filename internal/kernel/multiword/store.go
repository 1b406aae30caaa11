package multiword

// A Store cuts many short slices from a few blocks. The zero value is ready.
type Store[T any] struct {
	free  []T
	taken int
}

// Take returns n zeros that share no memory with any others.
func (s *Store[T]) Take(n int) []T {
	if n > len(s.free) {
		// Blocks grow with the use, so that little of the last one is wasted.
		const longestBlock = 1 << 11
		s.free = make([]T, max(n, min(s.taken/2, longestBlock)))
	}
	s.taken += n
	slice := s.free[:n:n]
	s.free = s.free[n:]
	return slice
}

// Concat returns a copy of a, followed by b.
func (s *Store[T]) Concat(a, b []T) []T {
	both := s.Take(len(a) + len(b))
	copy(both, a)
	copy(both[len(a):], b)
	return both
}

// Clone returns a copy of a.
func (s *Store[T]) Clone(a []T) []T { return s.Concat(a, nil) }
