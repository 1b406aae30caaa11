// Package opaque lets the packages of this module share the inside of a public
// type without exporting it. The public type embeds a Value through an
// unexported alias; only code that can import this package can open it.
// docs/architecture.md lists the few types that do so, and why.
package opaque

// A Value holds the inside of a public type.
type Value[T any] struct {
	_      [0]func() // == on the public type would compare identity, so it does not compile
	inside T
}

func (v Value[T]) get() T   { return v.inside }
func (v *Value[T]) put(x T) { v.inside = x }

// Open returns the inside of a public value.
func Open[T any](public interface{ get() T }) T { return public.get() }

// Seal returns the public value of type P with the given inside.
func Seal[P, T any, PP interface {
	*P
	put(T)
}](inside T) P {
	var public P
	PP(&public).put(inside)
	return public
}

// TryOpen returns the inside of a value of unknown type, if it has one of type T.
func TryOpen[T any](public any) (inside T, ok bool) {
	sealed, ok := public.(interface{ get() T })
	if ok {
		inside = sealed.get()
	}
	return inside, ok
}
