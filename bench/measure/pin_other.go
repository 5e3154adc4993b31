//go:build !linux

package measure

// Pin does nothing where a process cannot choose its CPUs.
func Pin(int) error { return nil }
