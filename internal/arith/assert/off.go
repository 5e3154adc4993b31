//go:build !introot_assert

package assert

// On says whether assertions are checked. A condition that calls a function stands under "if assert.On".
const On = false
