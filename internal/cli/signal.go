package cli

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// The causes of a context that a signal has cancelled.
var (
	errInterrupted = errors.New("interrupted")
	errTerminated  = errors.New("terminated")
)

// Main runs the command of this process and returns its exit status.
func Main() int {
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGTERM)
	if !signal.Ignored(os.Interrupt) { // as it is for a script's background job
		signal.Notify(signals, os.Interrupt)
	}
	go func() {
		if <-signals == os.Interrupt {
			cancel(errInterrupted)
		} else {
			cancel(errTerminated)
		}
	}()
	status := run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	if errors.Is(context.Cause(ctx), errInterrupted) {
		dieOfInterrupt()
		return statusInterrupted
	}
	return status
}

// dieOfInterrupt ends the process by the signal, where the system can: only then does a
// shell stop the script that called it.
func dieOfInterrupt() {
	signal.Reset(os.Interrupt)
	self, err := os.FindProcess(os.Getpid())
	if err == nil && self.Signal(os.Interrupt) == nil {
		time.Sleep(time.Second) // another thread may be the one to receive it
	}
}
