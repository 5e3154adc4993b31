// Package introot takes exact integer roots of [math/big.Int] values and finds
// perfect powers, in Go alone. [RootFloat] rounds the root of a [math/big.Float]
// correctly, and [Mul], [QuoRem] and [Pow] are the quick arithmetic underneath.
//
// # Conventions
//
// As in math/big, z and r receive the results and are returned. A nil one is
// allocated, and either may be x itself, which is otherwise never written. On an
// error or a false they are untouched and the returned pointer is nil. Everything
// is safe for concurrent use, and long operands use up to GOMAXPROCS cores.
//
// Roots of negative numbers go toward zero: the cube root of -9 is -2, with
// remainder -1. A degree far above the bit length is answered at once.
//
// Every answer is exact. The one probable test is that of primality above 2^64,
// in [PrimePower].
//
// # Untrusted numbers
//
// Time and memory are nearly linear in the length of the input and the result,
// but for [PrimePower]. Bound that length, and use the functions that take a
// context to bound the time. Nothing here runs in constant time, so keep secrets
// such as the factors of an RSA key away from it.
//
// Packages [github.com/introot/introot/hensel] and
// [github.com/introot/introot/congruence] find modular roots, and
// [github.com/introot/introot/method] runs the published algorithms step by step.
package introot
