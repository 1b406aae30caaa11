package main

import (
	"fmt"
	"strings"
)

// helpText describes one command, or with nil all of them.
func helpText(only *command) string {
	var b strings.Builder
	if only == nil {
		b.WriteString("nilform describes the invariants and the normal forms of a nilpotent matrix.\n\n")
	}
	b.WriteString("Usage:\n")
	for _, c := range commands {
		if only == nil || c == only {
			fmt.Fprintf(&b, "  nilform %-30s %s\n", c.name+" "+c.arguments, c.help)
		}
	}
	b.WriteString("\nSIZES are Jordan block sizes from 1 to 7, as 2 2 3, 2,2,3 or N223.\n")
	if only == nil {
		b.WriteString("\nExamples:\n")
		for _, c := range commands {
			b.WriteString("  nilform " + c.name + " " + c.example + "\n")
		}
		b.WriteString("\nFor the flags of a command, run 'nilform help COMMAND'.\n")
		return b.String()
	}
	b.WriteString("\nExample:\n  nilform " + only.name + " " + only.example + "\n\nFlags:\n")
	for _, f := range flags {
		if f.appliesTo(only) {
			fmt.Fprintf(&b, "  --%-24s %s\n", f.name+" "+f.value, f.help)
		}
	}
	return b.String()
}
