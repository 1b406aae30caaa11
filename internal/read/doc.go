// Package read groups what turns text into data: pasted matrices, formulas, systems
// of equations and the files of XPPAUT. What cannot be read for certain is refused.
package read
