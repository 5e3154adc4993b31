package power

import (
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

func TestShorteningKeepsTheResidue(t *testing.T) {
	r := kit.NewRand(1)
	for _, limbs := range []int{900, 3000, 14000} {
		w := work.Get()
		p := planFor(w, limbs)
		modulus := bigint.Store(nil, p.tree.product, false)
		allOnes := kit.Add(kit.Power(2, 64*limbs), -1) // which carries out of the sum
		for _, x := range []*big.Int{r.Uniform(64 * limbs), r.Int(64 * limbs), allOnes} {
			short := bigint.Store(nil, p.shorten(w, bigint.Limbs(x)), false)
			if limbs > 1000 && isa.Kernels() && short.BitLen() > x.BitLen()/4 || short.Mod(short.Sub(short, x), modulus).Sign() != 0 {
				t.Errorf("%d limbs: the residue differs, or the number is no shorter", limbs)
			}
		}
	}
}
