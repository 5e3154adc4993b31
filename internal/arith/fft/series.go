package fft

// A series is a transform.Series, seen as images.
type series struct {
	images        []float64
	stride        int
	newest, count int
}

// leaf returns the address of a leaf in the image of x_i.
func (s *series) leaf(i, at int) *float64 { return &s.images[i*s.stride+at] }

// weights are those of a product of two different coefficients, and of a square, in half of a term.
var weights = [2]float64{1, 0.5}

// sumProducts sets that many blocks of the product to half of the newest term, k.
//
// Reading the images takes longer than multiplying them. So an odd term also makes most of the next term, which
// needs the same images, and leaves that in the place of x_(k+2). An even term then lacks only x_0·x_k.
func (c *convolution) sumProducts(at, blocks int) {
	s := &c.series
	k := s.newest
	sum := c.product[at:][:blocks*blockSize]
	if k%2 == 0 && k > 0 {
		copy(sum, s.images[(k+1)*s.stride+at:])
		c.addProduct(&sum[0], 0, k, at, blocks)
		return
	}
	clear(sum)
	var next []float64
	if k%2 == 1 && k+1 < s.count {
		next = s.images[(k+2)*s.stride+at:][:len(sum)]
		clear(next)
	}
	for i := 0; 2*i <= k; i++ {
		c.addProduct(&sum[0], i, k-i, at, blocks)
		if next != nil {
			c.addProduct(&next[0], i+1, k-i, at, blocks)
		}
	}
}

// addProduct adds one leaf of x_i·x_j to the sum, or half of that for a square.
func (c *convolution) addProduct(sum *float64, i, j, at, blocks int) {
	weight := &weights[0]
	if i == j {
		weight = &weights[1]
	}
	c.k.multiplyAdd(sum, c.series.leaf(i, at), c.series.leaf(j, at), blocks, weight)
}
