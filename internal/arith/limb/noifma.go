//go:build !amd64 || purego

package limb

// isa.Has(isa.IFMA) is constant false in this build, so nothing calls this.
func mulIFMA(_ *uint64, _ int, _ *uint64, _, _ int, _ *uint64, _, _, _, _ int) {
	panic("limb: this build has no IFMA")
}
