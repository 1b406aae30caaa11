package transvectant

import (
	"context"
	"sync"
	"weak"

	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// keptTerms is the size up to which a chain is cached for good. A larger one stays
// only until the next garbage collection, so a long listing does not fill the memory.
const keptTerms = 2000

// A cachedLink is Y^j of a node, with the way to the next.
type cachedLink struct {
	value poly.Poly
	next  work.Lazy[*cachedLink]
}

// A cache holds a link above the top of a chain, strongly or weakly.
type cache struct {
	mu     sync.Mutex
	strong *cachedLink
	weak   weak.Pointer[cachedLink]
}

func (c *cache) head() *cachedLink {
	c.mu.Lock()
	defer c.mu.Unlock()
	if head := c.weak.Value(); head != nil {
		return head
	}
	if c.strong == nil {
		c.strong = new(cachedLink)
	}
	return c.strong
}

func (c *cache) loosen() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.strong != nil {
		c.strong, c.weak = nil, weak.Make(c.strong)
	}
}

// links returns f, Y f, …, Y^last f in a new slice.
func (n *node) links(ctx context.Context, last int) ([]poly.Poly, error) {
	if err := work.PolynomialSize.Check(ctx, last); err != nil {
		return nil, err
	}
	chain := make([]poly.Poly, last+1)
	return chain, n.fill(ctx, chain)
}

// fill sets chain[j] to Y^j f.
func (n *node) fill(ctx context.Context, chain []poly.Poly) (err error) {
	at, size, limit := n.chain.head(), 0, work.PolynomialSize.Max(ctx)
	for j := range chain {
		above := at.value
		at, err = at.next.Get(ctx, func() (*cachedLink, error) {
			if j > 0 {
				return &cachedLink{value: n.jordan.Y(above)}, nil
			}
			value, err := n.expand(ctx)
			return &cachedLink{value: value}, err
		})
		if err != nil {
			return err
		}
		chain[j] = at.value
		size += at.value.Len()
		if size > keptTerms {
			n.chain.loosen()
		}
		// Coefficients grow by a few bits a link, which counts in a very long chain.
		if size*(1+j/64) > limit {
			return work.PolynomialSize.Exceeded(ctx)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}
