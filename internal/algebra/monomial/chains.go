package monomial

// chains sorts the numbers 0, 1, … of a list by variable, and allocates nothing for each.
type chains struct {
	last     []int // for each variable, 1 plus its latest number, or 0
	previous []int // the same before each number
}

// reset leaves no number, and n variables.
func (c *chains) reset(n int) { c.last, c.previous = zeros(c.last, n), c.previous[:0] }

// add gives the next number to v.
func (c *chains) add(v int) {
	c.previous = append(c.previous, c.last[v])
	c.last[v] = len(c.previous)
}

// latest returns the highest number of v, or -1.
func (c *chains) latest(v int) int { return c.last[v] - 1 }

// before returns the next lower number of the same variable, or -1.
func (c *chains) before(number int) int { return c.previous[number] - 1 }
