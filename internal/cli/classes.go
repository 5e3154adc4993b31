package cli

import (
	"math"
	"strconv"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/residue"
)

// classes prints up to limit classes for each prime power.
func (r *reply) classes(parts []*residue.Part, limit int) {
	r.extra("parts", "[")
	for i, part := range parts {
		if r.json {
			r.comma(i)
			r.jsonPart(part, limit)
		} else {
			r.textPart(part, limit)
		}
	}
	if r.json {
		r.print("]")
	}
}

func (r *reply) textPart(part *residue.Part, limit int) {
	f := part.Power()
	i := 0
	primePower := func(exp int) {
		r.digits(f.Base)
		if exp > 1 {
			r.print("^" + strconv.Itoa(exp))
		}
	}
	r.print("mod ")
	primePower(f.Exp)
	r.print(":")
	for c := range part.Classes(r.Work) {
		r.comma(i)
		if i == limit {
			r.print(" ... (")
			r.digits(part.ClassCount())
			r.print(" classes)")
			break
		}
		i++
		if c.Modulus.BitLen() == 1 {
			r.print(" all")
			continue
		}
		r.amount("", c.Residue)
		r.print(" (mod ")
		primePower(int(math.Round(bigint.Log2(c.Modulus) / bigint.Log2(f.Base))))
		r.print(")")
	}
	r.end()
}

func (r *reply) jsonPart(part *residue.Part, limit int) {
	f := part.Power()
	i := 0
	r.print(`{"exponent":` + strconv.Itoa(f.Exp))
	r.amount("prime", f.Base)
	r.amount("count", part.Count())
	r.amount("class_count", part.ClassCount())
	r.extra("classes", "[")
	for c := range part.Classes(r.Work) {
		if i == limit {
			break
		}
		r.comma(i)
		r.print(`{"residue":"`)
		r.digits(c.Residue)
		r.quote()
		r.amount("modulus", c.Modulus)
		r.print("}")
		i++
	}
	r.print("]}")
}
