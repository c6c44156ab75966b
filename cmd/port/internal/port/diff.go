package port

import (
	"fmt"
	"slices"
	"strings"
)

// Diff returns the changes as a unified diff with no context. It leaves out vendor folders, and files
// that are only copied.
func (p *Plan) Diff() string {
	var out strings.Builder
	for _, path := range p.paths() {
		c := p.changes[path]
		before, after := slices.Collect(strings.Lines(string(c.old))), slices.Collect(strings.Lines(string(c.new)))
		if c.copied {
			before = slices.Collect(strings.Lines(string(c.original)))
		}
		if !slices.Equal(before, after) && !p.isVendored(path) {
			fmt.Fprintf(&out, "--- a/%s\n+++ b/%[1]s\n", p.relative(path))
			writeHunks(&out, before, after)
		}
	}
	return out.String()
}

func writeHunks(out *strings.Builder, before, after []string) {
	for i, j := 0, 0; i < len(before) || j < len(after); {
		removed, added := nextMatch(before[i:], after[j:])
		if removed+added == 0 {
			i, j = i+1, j+1
			continue
		}
		fmt.Fprintf(out, "@@ -%d,%d +%d,%d @@\n", i+min(removed, 1), removed, j+min(added, 1), added)
		for n, line := range slices.Concat(before[i:i+removed], after[j:j+added]) {
			sign := "+"
			if n < removed {
				sign = "-"
			}
			if !strings.HasSuffix(line, "\n") {
				line += "\n\\ No newline at end of file\n"
			}
			out.WriteString(sign + line)
		}
		i, j = i+removed, j+added
	}
}

// nextMatch returns the fewest lines to skip in each list until both have the same one.
func nextMatch(a, b []string) (skipA, skipB int) {
	for total := range len(a) + len(b) {
		for i := max(total-len(b)+1, 0); i <= total && i < len(a); i++ {
			if a[i] == b[total-i] {
				return i, total - i
			}
		}
	}
	return len(a), len(b)
}
