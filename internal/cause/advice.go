package cause

import "errors"

// An advised error has a remedy that only users of the command can take, such as a flag.
type advised struct {
	error
	advice string
}

func (e advised) Unwrap() error { return e.error }

// Advise attaches such a remedy to an error, whose own text stays as it is.
func Advise(err error, advice string) error { return advised{err, advice} }

// Advice returns the remedy that is attached to err, or "".
func Advice(err error) string {
	e, _ := errors.AsType[advised](err)
	return e.advice
}
