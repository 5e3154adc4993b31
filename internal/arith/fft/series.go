package fft

// A series is a transform.Series, seen as images.
type series struct {
	images []float64
	stride int
	newest int
}

// leaf returns the address of a leaf in the image of x_i.
func (s *series) leaf(i, at int) *float64 { return &s.images[i*s.stride+at] }

// weights are those of the middle product in half of a term: a square for an even term, and a product like the others for an odd one.
var weights = [2]float64{0.5, 1}

// sumProducts sets that many blocks of the product to half of the newest term. It goes from the middle product outward.
func (c *convolution) sumProducts(at, blocks int) {
	s := &c.series
	k := s.newest
	c.k.sumProducts(&c.product[at], s.leaf(k-k/2, at), s.leaf(k/2, at), s.stride, k/2+1, blocks, &weights[k%2])
}
