//go:build linux

package cli

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

func TestScriptsStopAtASignal(t *testing.T) {
	for signal, want := range map[os.Signal]string{os.Interrupt: "signal: interrupt", syscall.SIGTERM: "exit status 143"} {
		cmd := exec.Command("introot", "root")
		stdin, _ := cmd.StdinPipe()
		stdout, _ := cmd.StdoutPipe()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(stdin, "4\n")
		if line, err := bufio.NewReader(stdout).ReadString('\n'); line != "2\n" {
			t.Fatal(line, err)
		}
		_ = cmd.Process.Signal(signal)
		if err := cmd.Wait(); err == nil || err.Error() != want {
			t.Errorf("%v: %v", signal, err)
		}
	}
}

// openTerminal returns the two ends of a pseudo-terminal.
func openTerminal(t *testing.T) (screen, device *os.File) {
	t.Helper()
	screen, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip(err)
	}
	number, err := unix.IoctlGetUint32(int(screen.Fd()), unix.TIOCGPTN)
	if err == nil {
		err = unix.IoctlSetPointerInt(int(screen.Fd()), unix.TIOCSPTLCK, 0)
	}
	if err == nil {
		device, err = os.OpenFile("/dev/pts/"+strconv.Itoa(int(number)), os.O_RDWR|unix.O_NOCTTY, 0)
	}
	if err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { _, _ = screen.Close(), device.Close() })
	return screen, device
}

func TestProgressShowsWhileAPrimeIsTested(t *testing.T) {
	t.Setenv("TERM", "xterm")
	screen, device := openTerminal(t)
	ctx, interrupt := context.WithTimeout(t.Context(), time.Minute)
	defer interrupt()
	go func() {
		run(ctx, []string{"lift", "x-1", "--digits", "1", "--prime", "2^859433-1"}, device, device, device)
		_ = device.Close()
	}()
	shown := ""
	for lines := bufio.NewReader(screen); !strings.Contains(shown, "are prime, first half"); {
		var err error
		if shown, err = lines.ReadString('\r'); err != nil {
			t.Fatalf("%q, %v", shown, err)
		}
	}
}

func TestProgressEndsAtTheFirstResultInAPipe(t *testing.T) {
	t.Setenv("TERM", "xterm")
	screen, device := openTerminal(t)
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _, _ = r.Close(), w.Close() }()
	p := newProgress(device)
	draw := func() {
		p.start = time.Time{}
		p.drawn = time.Time{}
		p.show(new(job))
	}
	draw()
	_, _ = io.WriteString(p.under(w), "2\n")
	draw()
	_, _ = io.WriteString(device, "$")
	if shown, _ := bufio.NewReader(screen).ReadString('$'); !strings.Contains(shown, computing) || !strings.HasSuffix(shown, "\r\x1b[2K$") {
		t.Errorf("%q", shown)
	}
}
