package measure

import (
	"fmt"

	"github.com/introot/introot/internal/arith/isa"
)

// Kernels names the levels that UseKernel takes.
const Kernels = "portable, avx2, avx512, avx512-ifma or neon"

// UseKernel switches to the kernel level of that name.
func UseKernel(name string) error {
	for _, level := range isa.Available {
		if level.String() == name {
			isa.Current = level
			return nil
		}
	}
	return fmt.Errorf("this CPU has no kernel %q", name)
}
