package arm64

import "fmt"

var (
	addLanes = operation{"ADD", 0x4ee08400}
	tbl      = operation{"TBL", 0x4e000000}
	ushl32   = operation{"USHL.4S", 0x6ea04400}
	srshl32  = operation{"SRSHL.4S", 0x4ea05400} // a signed shift that rounds
	sxtl     = operation{"SXTL", 0x0f20a400}
	sxtl2    = operation{"SXTL2", 0x4f20a400}
	scvtf    = operation{"SCVTF", 0x4e61d800}
)

// linear returns base + times·width.
func linear(base, times int, width *register) *register {
	return made("ADD "+constant(base)+", _", made("MUL _, _", made("MOVD "+constant(times)), width))
}

// cutDigits converts a group of eight digits at a time. With a digit at the top
// of a lane, a shift that rounds gives the digit plus the bit below it.
func cutDigits() {
	begin("cutDigitsNEON", "(x *float64, src *uint64, units, zeros int, f *format)", "x src units zeros f")
	x, src, f := arg("x"), arg("src"), arg("f")
	groups, zeros := made("LSL $3, _", arg("units")), made("LSL $4, _", arg("zeros"))
	jump("CBZ _,", "zeros", groups)
	width := load(member(f, "format_width"), 0, 1)[0]
	shuffle, align := loadVectors(member(f, "format_shuffle"), 0, 2), loadVectors(member(f, "format_align"), 0, 2)
	down := vector()
	emit("VDUP _, _.S4", linear(-32, 1, width), down)
	repeat("group", groups, 1, func() {
		runs := vectors{loadVector(src, -1), loadVector(made("ADD _>>1, _", width, src), -1)}
		for i, digits := range srshl32.of(ushl32.of(tbl.of(runs, shuffle...), align...), down) {
			vectors{scvtf.unary(sxtl.unary(digits)), scvtf.unary(sxtl2.unary(digits))}.storeAt(x, i*blockBytes)
		}
		emit("ADD _, _", width, src)
		advance(2*blockBytes, x)
	})
	label("zeros")
	jump("CBZ _,", "done", zeros)
	zero := spreadBits(0)
	repeat("zero", zeros, 1, func() {
		vectors{zero, zero}.store(x)
		advance(blockBytes, x)
	})
	label("done")
	emit("RET")
}

// quarters returns four addresses that lie a stride apart.
func quarters(base, stride *register) []*register {
	all := []*register{base}
	for len(all) < 4 {
		all = append(all, made("ADD _, _", stride, all[len(all)-1]))
	}
	return all
}

// lane returns lane i of a pair of vectors.
func (x vectors) lane(i int) *register { return made(fmt.Sprintf("VMOV _.D[%d]", i%2), x[i/2]) }

// scatter stores lane i at that offset from address i.
func (x vectors) scatter(out []*register, offset *register) {
	for i, p := range out {
		emit("MOVD _, (_)(_)", x.lane(i), p, offset)
	}
}

// roundDigits works as the x86 kernel of that name does.
func roundDigits() {
	begin("roundNEON", "(z *uint64, x *float64, units int, scale *float64, f *format, carries *[8]int64)", "z x units scale f carries")
	f, groups := arg("f"), made("LSL $1, _", arg("units"))
	width := load(member(f, "format_width"), 0, 1)[0]
	in, out := quarters(arg("x"), made("LSL $7, _", groups)), quarters(arg("z"), made("MUL _, _", groups, width))
	start, middle, end := made("MOVD $0"), made("LSR $3, _", linear(7-64, 6, width)), linear(-8, 1, width)

	scale, magic := broadcast(arg("scale"), 0), broadcast(member(f, "format_magic"), 0)
	down, up := spread(linear(0, -1, width)), spread(linear(64, -1, width))
	firstShift := spread(linear(-64, 3, width))
	middleShift := spread(made("NEG _", made("AND $7, _", linear(0, -6, width))))
	carry := vectors{broadcast(member(f, "format_bias"), 0), broadcast(member(f, "format_bias"), 0)}
	repeat("group", groups, 1, func() {
		var window vectors
		for digit := 0; digit < 8; {
			var rows [4]vectors
			for i, p := range in {
				rows[i] = loadVectors(p, digit/4*blockBytes, 2)
			}
			for _, v := range (neon{}).Transpose(rows) {
				sum := addLanes.of(fmla.onto(vectors{magic, magic}.copied(), v, scale), carry...)
				ushl.onto(carry, sum, down)
				top := ushl.of(sum, up)
				if digit > 0 {
					orr.onto(top, top, ushl.of(window, down)...)
				}
				window = top
				switch digit++; digit {
				case 3:
					ushl.of(window, firstShift).scatter(out, start)
				case 6:
					ushl.of(window, middleShift).scatter(out, middle)
				case 8:
					window.scatter(out, end)
				}
			}
		}
		advance(2*blockBytes, in...)
		for _, p := range out {
			emit("ADD _, _", width, p)
		}
	})
	bias := load(member(f, "format_bias"), 0, 1)[0]
	carries := arg("carries")
	for i := range 4 {
		limbs{made("SUB _, _", bias, carry.lane(i))}.store(carries, i)
	}
	emit("RET")
}
