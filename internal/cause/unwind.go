package cause

// A failure unwinds a deep computation to the function that has deferred Catch.
type failure struct{ error }

// Check unwinds with an error, if there is one.
func Check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// Catch is deferred by a function inside which Check is called. It makes such an error the function's own.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case failure:
		*err = r.error
	default:
		panic(r)
	}
}
