// Package write groups what turns results into text, LaTeX, JSON and scripts.
// It only presents: every number comes to it computed.
package write
