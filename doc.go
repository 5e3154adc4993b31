// Package introot takes exact roots and powers of [math/big] numbers, and recognizes perfect powers.
// It is written in Go and assembly, and needs no cgo.
//
// # Which call to use
//
//	job                                    call
//	the integer part of a root             Sqrt, Root; Sqrt64 and Root64 for a uint64
//	with its remainder, or rounded         RootRem, RootRound
//	a root only if it is exact             ExactRoot, ExactRootRat, IsSquare
//	the decimals of a root                 RootDigits, RootDigitsRat
//	the decimals of a rational power       PowDigitsRat
//	a root or rational power of a Float    RootFloat, PowFloat
//	an integer logarithm                   Log, Valuation
//	x as base^exponent                     PerfectPower, IsPerfectPower, PrimePower
//	√588 as 14·√3                          SplitPower
//	checks of an RSA modulus               IsPerfectPower, IsProbablePrime, CloseFactors
//	the sequence 1, 4, 8, 9, ...           Powers, NextPower, PrevPower, NthPower, CountPowers
//	fast arithmetic on long numbers        Mul, QuoRem, Pow, Parse, Format
//
// Five more packages build on this one:
//
//   - [github.com/introot/introot/formula] reads expressions and polynomials, and searches ranges for powers.
//   - [github.com/introot/introot/hensel] finds the rational and p-adic roots of polynomials, and their factors over Z and Q_p.
//   - [github.com/introot/introot/congruence] solves equations modulo any number, and factors integers.
//   - [github.com/introot/introot/radical] rounds, compares and simplifies expressions with roots.
//   - [github.com/introot/introot/method] runs published algorithms step by step.
//
// # Conventions
//
// As in math/big, the first arguments receive the results and are also returned. A nil destination is
// allocated. A destination may be one of the operands or share memory with them, and they are otherwise never changed. If a call fails, its destinations
// are unchanged and the returned pointers are nil. Every function is safe for concurrent use, and uses
// up to GOMAXPROCS cores on long operands.
//
// The root of a negative number is rounded toward zero: the cube root of -9 is -2, with
// remainder -1. A degree far above the bit length is answered at once.
//
// Every answer is exact, except that primality above 2^64 is decided by a probable-prime test. See [IsProbablePrime].
// The arithmetic relies on the processor's default floating-point rounding mode. Go never changes that mode,
// but C code in the same process could, and must restore it before it returns to Go.
//
// # When there is no answer
//
// The packages of this module say so in four ways:
//
//	result          meaning                              calls
//	an error        the arguments are invalid, a limit   every call that returns one
//	                was reached, or the context ended
//	nil and false   no such root exists                  ExactRoot, ExactRootRat,
//	                                                     congruence.Field.Sqrt
//	nil             a search found nothing               PrimePower, CloseFactors,
//	                                                     congruence.SmallRoot
//	exponent 1      x is not a perfect power             PerfectPower, PerfectPowerRat
//
// A call that has no error result also returns false or nil for invalid arguments. A call that returns all the solutions returns an empty list
// or set if there are none. An error means that the question could not be answered.
// A false beside a nil error means that the answer is no. Compare errors with [errors.Is].
//
// # Cancellation and progress
//
// A call that takes a context returns the context's error soon after the context ends: in under a second, even for a billion bits.
// Calls that are usually quick have a second form for this, such as [RootContext] beside [Root].
// [WithProgress] makes a context under which long calls report how far they have come.
//
// # Untrusted numbers
//
// Time and memory are nearly linear in the length of the input and the result. The exceptions are [PrimePower] and [IsProbablePrime],
// which take quadratic time, and [SplitPower], which factors. A service should bound the length of its
// inputs, and use a context to bound the time and, by [WithMaxBits], the size of each value. Nothing here runs in constant time, so do not use it on secrets
// such as the factors of an RSA key.
package introot

//go:generate go run -C tools/asmgen .
