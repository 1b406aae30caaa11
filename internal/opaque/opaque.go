// Package opaque lets the packages of this module share the inside of a public
// type without exporting it. The public type embeds a Value through an
// unexported alias; only code that can import this package can open it.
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

// SealAll seals each of the insides.
func SealAll[P, T any, PP interface {
	*P
	put(T)
}](insides []T) []P {
	public := make([]P, len(insides))
	for i, inside := range insides {
		PP(&public[i]).put(inside)
	}
	return public
}

// ZeroText is how a public value prints when it has no inside.
const ZeroText = "<nil>"
