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
