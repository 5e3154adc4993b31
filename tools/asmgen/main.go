// Command asmgen writes the amd64 and arm64 assembly of packages limb, columns, mont, fft and ntt.
// Run it from its own directory: go run .
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
	"github.com/mmcloughlin/avo/reg"

	"github.com/introot/introot/tools/asmgen/arm64"
)

var arith = filepath.Join("..", "..", "internal", "arith")

// c collects the instructions of the file being generated.
var c *build.Context

// evexOnly matches the registers that a CPU without AVX-512 lacks. The
// register allocator hands them out silently when the first 16 run out.
var evexOnly = regexp.MustCompile(`\b([XY](1[6-9]|[23]\d)|Z\d+)\b`)

func main() {
	for _, f := range []struct {
		pkg, name string
		avx512    bool
		body      func()
	}{
		{"limb", "scalar", false, scalarKernels},
		{"limb", "ifma", true, ifmaKernel},
		{"columns", "kernels", false, columnKernels},
		{"columns", "fma", false, func() { laneKernels(newFMALanes()) }},
		{"columns", "ifma", true, func() { laneKernels(&ifmaLanes{}) }},
		{"mont", "kernels", false, montgomeryKernels},
		{"fft", "avx2", false, func() { complexKernels(4, "AVX2") }},
		{"fft", "avx512", true, wideKernels},
		{"mont", "ifma", true, digitProducts},
		{"ntt", "avx2", false, func() { transformKernels(4, "AVX2") }},
		{"ntt", "avx512", true, func() { transformKernels(8, "AVX512") }},
		{"ntt", "combine", false, func() { combine(3); combine(4) }},
	} {
		if err := generate(f.pkg, f.name, f.avx512, f.body); err != nil {
			log.Fatalf("%s/%s: %v", f.pkg, f.name, err)
		}
	}
	if err := arm64.Generate(arith); err != nil {
		log.Fatal(err)
	}
}

func generate(pkg, name string, avx512 bool, body func()) error {
	c = build.NewContext()
	c.ConstraintExpr("!purego")
	usesFields = false
	body()
	file, err := c.Result()
	if err != nil {
		return err
	}
	if err := pass.Compile.Execute(file); err != nil {
		return err
	}
	cfg := printer.Config{Name: "asmgen", Pkg: pkg}
	if usesFields {
		file.Includes = append(file.Includes, "go_asm.h")
	}
	for ext, p := range map[string]printer.Printer{".s": printer.NewGoAsm(cfg), ".go": printer.NewStubs(cfg)} {
		text, err := p.Print(file)
		if err != nil {
			return err
		}
		text = structParameter.ReplaceAll(text, []byte("$1 *$1"))
		if r := evexOnly.Find(text); r != nil && !avx512 {
			return fmt.Errorf("register %s needs AVX-512", r)
		}
		if err := os.WriteFile(filepath.Join(arith, pkg, name+"_amd64"+ext), text, 0o644); err != nil {
			return err
		}
	}
	return nil
}

func function(name, signature string) {
	c.Function(name)
	c.Attributes(attr.NOSPLIT)
	c.SignatureExpr("func" + signature)
	c.Pragma("noescape")
}

// arg loads a word-sized parameter.
func arg(name string) reg.Register { return c.Load(c.Param(name), c.GP64()) }

func at(base reg.Register, bytes int) operand.Mem { return operand.Mem{Base: base, Disp: bytes} }

// avo knows no type of the package. So a pointer to a struct is written as "name *struct{}", where name is that of its type.
var structParameter = regexp.MustCompile(`(\w+) \*struct\{\}`)

// usesFields says that the file addresses the fields of such a struct.
var usesFields bool

// member returns the address of a field, given as type_name. The compiler supplies the offset.
func member(base reg.Register, name string) operand.Mem {
	usesFields = true
	return operand.Mem{Base: base, Symbol: operand.Symbol{Name: name}}
}

func indexed(base, index reg.Register, scale uint8, bytes int) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: scale, Disp: bytes}
}

func imm(v int) operand.Op { return operand.I32(v) }

func label(name string) operand.Op { return operand.LabelRef(name) }

func zeroed() reg.GPVirtual {
	r := c.GP64()
	c.XORL(r.As32(), r.As32())
	return r
}

func copied(from operand.Op) reg.GPVirtual {
	r := c.GP64()
	c.MOVQ(from, r)
	return r
}

// advance moves pointers without touching the flags.
func advance(bytes int, pointers ...reg.Register) {
	for _, p := range pointers {
		c.LEAQ(at(p, bytes), p)
	}
}

// repeat emits body, run while n, reduced by step each time, stays positive.
func repeat(name string, n operand.Op, step int, body func()) {
	c.Label(name)
	body()
	c.SUBQ(imm(step), n)
	c.JG(label(name))
}
