package limb

import (
	"math/big"
	"math/bits"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// AreWords says whether limbs can be read in place as math/big's words.
const AreWords = bits.UintSize == 64 || !cpu.IsBigEndian

// Words views x as math/big's words. It needs AreWords.
func Words(x []uint64) []big.Word {
	return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(x))), len(x)*(64/bits.UintSize))
}
