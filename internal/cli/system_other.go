//go:build !windows

package cli

import (
	"errors"
	"os"
	"syscall"
)

const endOfInput = "Ctrl-D"

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// enableEscapes reports whether a terminal understands escape codes.
func enableEscapes(*os.File) bool { return os.Getenv("TERM") != "dumb" }
