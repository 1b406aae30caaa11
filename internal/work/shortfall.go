package work

import "errors"

// A Shortfall notes that optional work was left out for a limit. The zero Shortfall notes
// nothing. It belongs to one goroutine.
type Shortfall struct{ first *LimitError }

// Excuse returns err, or nil if that is a refusal for a limit. It keeps the first of those.
func (s *Shortfall) Excuse(err error) error {
	var refusal *LimitError
	if !errors.As(err, &refusal) {
		return err
	}
	s.Note(*refusal)
	return nil
}

// Note keeps a limit, unless another came first.
func (s *Shortfall) Note(limit LimitError) { s.Add(Shortfall{&limit}) }

// Add takes in a later shortfall.
func (s *Shortfall) Add(later Shortfall) {
	if s.first == nil {
		s.first = later.first
	}
}

// Limit returns the first limit that was met, if any was.
func (s Shortfall) Limit() (LimitError, bool) {
	if s.first == nil {
		return LimitError{}, false
	}
	return *s.first, true
}
