package typeset

// Nil is how a public value prints when it is a zero value that is not usable.
const Nil = "<nil>"
