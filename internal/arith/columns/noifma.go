//go:build !amd64 || purego

package columns

// isa.Has(isa.IFMA) is constant false in this build, so nothing calls these.

const noIFMA = "columns: this build has no IFMA"

func sqrtLanesIFMA(_, _ *uint64, _ int, _ *laneRoot) uint64 { panic(noIFMA) }
func lowSquareIFMA(_, _, _ *uint64, _ int)                  { panic(noIFMA) }
