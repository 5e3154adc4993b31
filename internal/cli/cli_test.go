package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"introot": func() { os.Exit(Main()) }})
}

// status runs a program and expects that exit status: "status 1 introot ...".
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("status %d, want %s", got, args[0])
	}
}

// prints expects exactly these lines on standard output.
func prints(ts *testscript.TestScript, _ bool, lines []string) {
	if got, want := ts.ReadFile("stdout"), strings.Join(append(lines, ""), "\n"); got != want {
		ts.Fatalf("printed %q, want %q", got, want)
	}
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "prints": prints},
	})
}

// A process is the command running on pipes.
type process struct {
	stdin  *os.File
	stdout *bufio.Reader
	status chan int
}

func start(ctx context.Context, t *testing.T, args ...string) process {
	t.Helper()
	var ends [3][2]*os.File
	for i := range ends {
		r, w, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		ends[i] = [2]*os.File{r, w}
		t.Cleanup(func() { _, _ = r.Close(), w.Close() })
	}
	p := process{ends[0][1], bufio.NewReader(ends[1][0]), make(chan int, 1)}
	go func() {
		p.status <- run(ctx, args, ends[0][0], ends[1][1], ends[2][1])
		_ = ends[1][1].Close()
	}()
	return p
}

func (p process) ask(t *testing.T, text, want string) {
	t.Helper()
	if _, err := io.WriteString(p.stdin, text); err != nil {
		t.Fatal(err)
	}
	if got, err := p.stdout.ReadString('\n'); got != want+"\n" {
		t.Fatalf("%q gave %q, %v", text, got, err)
	}
}

func TestAnswersBeforeTheInputEnds(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	p := start(ctx, t, "root")
	p.ask(t, "4\n", "2")
	p.ask(t, "2^10\r", "32")
	p.ask(t, "\n81\n", "9")
	interrupt()
	if got := <-p.status; got != statusInterrupted {
		t.Errorf("status %d", got)
	}
}

func TestAnAnswerDoesNotWaitForASlowOne(t *testing.T) {
	ctx, interrupt := context.WithTimeout(t.Context(), time.Minute)
	p := start(ctx, t, "power", "--prime")
	p.ask(t, "81\n2^859433-1\n", "3^4")
	interrupt()
	if got := <-p.status; got != statusInterrupted {
		t.Errorf("status %d", got)
	}
}

func TestALongBatchKeepsItsOrder(t *testing.T) {
	const count = 60000
	p := start(t.Context(), t, "root")
	go func() {
		w := bufio.NewWriter(p.stdin)
		for i := range int64(count) {
			if i%1000 < 20 {
				_, _ = fmt.Fprintf(w, "%d^2\n", i)
			} else {
				_, _ = fmt.Fprintln(w, i*i)
			}
		}
		_ = w.Flush()
		_ = p.stdin.Close()
	}()
	for i := range count {
		if line, err := p.stdout.ReadString('\n'); line != strconv.Itoa(i)+"\n" {
			t.Fatalf("line %d is %q, %v", i, line, err)
		}
	}
	if got := <-p.status; got != statusDone {
		t.Errorf("status %d", got)
	}
}

func TestMessagesHoldNoControlCharacters(t *testing.T) {
	const evil = "\x1b[2J\u009b\u202e\n"
	for _, args := range [][]string{
		{evil}, {"root", "--" + evil}, {"root", "-" + evil}, {"root", "--in", evil}, {"root", "--vars", evil}, {"root", "--field", "a" + evil + "b"},
		{"root", "--method", evil}, {"root", "--timeout", evil}, {"root", "--json=" + evil}, {"root", "--label", evil}, {"methods", evil},
	} {
		said := perform(t, "id,n\x1b\n1,4\n", args...).Stderr
		for line := range strings.Lines(said) {
			if !strings.HasPrefix(line, "introot: ") || strings.ContainsFunc(line[:len(line)-1], isControl) {
				t.Errorf("%q: %q", args, said)
			}
		}
		if said == "" {
			t.Errorf("%q: no message", args)
		}
	}
}

// The reader takes a part of the output, and the rest only once the command has ended.
func TestAStopLeavesWholeLines(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a pipe there may take a part of any write")
	}
	var said strings.Builder
	cmd := exec.Command("introot", "root", "--only", "n^2", "--for", "n=0..10^12")
	r, w, err := os.Pipe()
	if err == nil {
		cmd.Stdout, cmd.Stderr = w, &said
		err = errors.Join(cmd.Start(), w.Close())
	}
	if err != nil {
		t.Skip("cannot start the command, as under an emulator:", err)
	}
	defer func() { _ = r.Close() }()
	head := make([]byte, 100_001)
	_, errHead := io.ReadFull(r, head)
	errSignal := cmd.Process.Signal(syscall.SIGTERM)
	_ = cmd.Wait() // its status is checked below
	tail, errTail := io.ReadAll(r)
	if err := errors.Join(errHead, errSignal, errTail); err != nil || cmd.ProcessState.ExitCode() != statusTerminated {
		t.Fatal(cmd.ProcessState, err)
	}
	last := -1
	for line := range strings.Lines(string(head) + string(tail)) {
		if last++; line != fmt.Sprintf("n=%d\t%[1]d\n", last) {
			t.Fatalf("line %d is %q", last, line)
		}
	}
	if said := said.String(); !strings.Contains(said, fmt.Sprintf("including n=%d\n", last)) {
		t.Errorf("the last line has n=%d, and the message is %q", last, said)
	}
}
