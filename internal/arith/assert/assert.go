// Package assert checks the preconditions of the lower layers, in a build with the tag introot_assert.
// In any other build the compiler removes each check whose condition has no side effect.
package assert

// That panics unless ok holds. The claim says what should be so.
func That(ok bool, claim string) {
	if On && !ok {
		panic("introot: a precondition fails: " + claim)
	}
}
