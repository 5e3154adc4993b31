//go:build !amd64 || purego

package mont

// isa.Has(isa.IFMA) is constant false in this build, so nothing calls this.
func productIFMA(_, _, _, _ *uint64, _ uint64, _ *digitModulus) {
	panic("mont: this build has no IFMA")
}
