package montes

import (
	"math/big"

	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// A branch is a set of roots that a key polynomial approximates. The package comment shows how its polygon splits it into finer branches.
// A branch that holds only as many roots as its key does is an irreducible factor of f, and ends there.

// A leaf is a key that approximates one irreducible factor of the same degree better than it does any other.
type leaf struct {
	*level
	key poly.Dense
	// slope is the value of the second digit of f in the key, which stands for the derivative in Newton's method.
	slope int64
	// fence is the highest value that the key takes at any root of another factor, rounded down.
	fence int64
}

type branch struct {
	*level
	key    poly.Dense
	length int // of its polygon: its roots, over the degree of the key
	// outside bounds the value that the key takes at the roots of other branches.
	outside int64
}

// leaves returns one for each irreducible factor of a monic, squarefree f. It returns nil if the precision is too low to tell them.
func (s solver) leaves(bottom *level, f poly.Dense) (found []leaf) {
	for todo := []branch{{bottom, poly.Dense{new(big.Int), big.NewInt(1)}, len(f) - 1, 0}}; len(todo) > 0; {
		b := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		b.key = s.centred(b, f)
		digits := s.digitsOf(b.level, f, b.key, b.length+1)
		vertices := lowerHull(digits)
		for i, end := range vertices[1:] {
			switch start := vertices[i]; {
			case end == 1 && digits[1].value < s.most(b.level): // this holds however high the first point is
				found = append(found, leaf{b.level, b.key, digits[1].value, b.fence(digits, vertices)})
			case digits[start].value >= s.most(b.level):
				return nil
			default:
				todo = append(todo, s.branches(b, digits[start:end+1])...)
			}
		}
	}
	return found
}

// centred returns a key for a branch that is nearer to the centre of its roots, if the key is linear and they have agreed for long.
//
// A polygon gains only one digit of m close roots. Their centre is about a root of the (m-1)-th derivative, and Newton's step for that
// doubles the digits. Any key that differs from the old one by a value above outside stands for the same branch, so the step is taken only then.
func (s solver) centred(b branch, f poly.Dense) poly.Dense {
	const leastAgreed = 4
	if len(b.key) != 2 || b.length < 2 || b.outside < leastAgreed {
		return b.key
	}
	digits := s.ring.Expansion(f, b.key, b.length+1)
	above := s.valueOf(b.level, digits[b.length-1])
	below := s.valueOf(b.level, s.ring.Product(digits[b.length], poly.Dense{big.NewInt(int64(b.length))}))
	if above.unit == nil || above.value-below.value <= b.outside {
		return b.key
	}
	power := s.Power(int(above.value - below.value))
	return s.ring.Reduce(b.key.Add(s.ring.Product(poly.Dense{above.unit}, poly.Dense{s.Inverse(below.unit, s.precision)}, poly.Dense{power})))
}

// fence returns that of a leaf at the first side of a polygon. It is the slope of the second side, if there is one.
func (b branch) fence(digits []valued, vertices []int) int64 {
	if len(vertices) < 3 {
		return b.outside
	}
	end := vertices[2]
	return max(b.outside, (digits[1].value-digits[end].value)/int64(end-1))
}

// lowerHull returns the places of the vertices of a Newton polygon.
func lowerHull(digits []valued) (vertices []int) {
	for c := range digits {
		for ; len(vertices) > 1; vertices = vertices[:len(vertices)-1] {
			a, b := vertices[len(vertices)-2], vertices[len(vertices)-1]
			if (digits[b].value-digits[a].value)*int64(c-a) < (digits[c].value-digits[a].value)*int64(b-a) {
				break
			}
		}
		vertices = append(vertices, c)
	}
	return vertices
}

// branches returns those of one side of a polygon.
func (s solver) branches(b branch, side []valued) (finer []branch) {
	length := int64(len(side) - 1)
	drop := side[0].value - side[length].value
	degree := int64(word.GCD(uint64(drop), uint64(length)))
	h, e := drop/degree, length/degree
	residual := make(fp.Polynomial, degree+1)
	for j := range degree + 1 {
		residual[j] = b.field.Embed(nil)
		if digit := side[j*e]; digit.value == side[0].value-j*h {
			residual[j] = b.residue(digit)
		}
	}
	for _, factor := range b.field.Factors(residual) {
		next, key := b.above(s.Prime, b.key, h, e, factor.Factor)
		outside := next.keyValue    // which is h if the level stays
		if len(key) == len(b.key) { // a better key of the same degree replaces the old one
			next = b.level
		}
		finer = append(finer, branch{next, key, factor.Times, outside})
	}
	return finer
}
