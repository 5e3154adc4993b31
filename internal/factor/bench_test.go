package factor

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

// BenchmarkFactoring is for profiles and for tuning; bench/ has the comparison with PARI.
func BenchmarkFactoring(b *testing.B) {
	for _, size := range [][2]int{{32, 32}, {36, 36}, {40, 40}, {50, 50}, {64, 64}, {80, 80}, {90, 90}, {100, 100}, {115, 115}, {55, 201}} {
		b.Run(fmt.Sprint(size[0], "+", size[1]), func(b *testing.B) {
			r := kit.NewRand(1)
			var numbers []*big.Int
			for range min(b.N, 100) {
				numbers = append(numbers, kit.Mul(r.Prime(size[0]), r.Prime(size[1])))
			}
			b.ResetTimer()
			for i := range b.N {
				if err := new(Factoring).Run(work.Get(), Power{numbers[i%len(numbers)], 1}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
