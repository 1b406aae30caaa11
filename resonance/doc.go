// Package resonance describes normal forms for S + N.
package resonance
