package work

import "sync/atomic"

// A Failure keeps the first error of an arithmetic whose operations return none,
// so that formulas read as formulas. The zero Failure is ready for use by any
// number of goroutines.
type Failure struct {
	first atomic.Pointer[error]
}

// Record keeps err, unless it is nil or another came first.
func (f *Failure) Record(err error) {
	if err != nil {
		kept := err
		f.first.CompareAndSwap(nil, &kept)
	}
}

// Err returns the first error, or nil.
func (f *Failure) Err() error {
	if err := f.first.Load(); err != nil {
		return *err
	}
	return nil
}
