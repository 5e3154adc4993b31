package peers

// #include "peers.h"
import "C"

import (
	"fmt"

	"golang.org/x/sys/cpu"
)

// GMPLoops describes the code that the linked GMP runs on this CPU, and reports whether it is tuned for it.
func GMPLoops() (description string, tuned bool) {
	switch C.peers_gmp_loops() {
	case C.LOOPS_MULX:
		return "assembly with MULX", true
	case C.LOOPS_PLAIN:
		return "generic loops without MULX", !cpu.X86.HasBMI2
	}
	return "loops that were not examined", true
}

// Versions names the libraries that are linked.
func Versions() string {
	loops, _ := GMPLoops()
	return fmt.Sprintf("GMP %s (%s), %s", C.GoString(C.peers_gmp_version()), loops, C.GoString(C.peers_versions()))
}
