package main

import (
	"math/big"
	"slices"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

// A source makes one input of about that many bits.
type source func(r kit.Rand, bits int) *big.Int

func uniform(r kit.Rand, bits int) *big.Int { return r.Uniform(bits) }

// rough has no prime factor below 2^16, like an RSA modulus.
func rough(r kit.Rand, bits int) *big.Int {
	x := r.Uniform(bits)
	w := work.Get()
	rest := bigint.Mod(w, nil, x, primorial)
	w.Put()
	var ruledOut [4096]bool
	for _, p := range smallPrimes {
		for i := int((p - residue(rest, p)) % p); i < len(ruledOut); i += int(p) {
			ruledOut[i] = true
		}
	}
	x = kit.Add(x, int64(slices.Index(ruledOut[:], false)))
	if x.BitLen() != bits {
		return rough(r, bits)
	}
	return x
}

var (
	smallPrimes = word.Primes(1 << 16)
	primorial   = func() *big.Int {
		product := big.NewInt(1)
		for _, p := range smallPrimes {
			product.Mul(product, new(big.Int).SetUint64(p))
		}
		return product
	}()
)

func residue(x *big.Int, p uint64) (r uint64) {
	for _, l := range slices.Backward(bigint.Limbs(x)) {
		r = (word.MulMod(r, -p%p, p) + l%p) % p
	}
	return r
}

// powerOf raises a base from the source to the k.
func powerOf(base source, k int) source {
	return func(r kit.Rand, bits int) *big.Int { return must(introot.Pow(nil, base(r, bits/k), k)) }
}
