package cli

import (
	"context"
	"flag"
	"math/rand/v2"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"testing"

	kit "github.com/introot/introot/internal/testkit"

	"github.com/introot/introot/internal/cause"
)

var (
	commandCount = flag.Int("commands", 60, "the number of random commands whose memory is measured")
	commandSeed  = flag.Uint64("command-seed", 1, "their seed")
)

// The memory that docs/expressions.md allows one core: so many times the limit, and a fixed part.
const (
	memoryLimitBits = 1 << 23
	memoryMultiple  = 80
	memoryFixed     = 32 << 20
)

func TestPeakBytesSeesWhatIsFreedAgain(t *testing.T) {
	const size = 64 << 20
	got := kit.PeakBytes(t.Context(), size, func(context.Context) {
		held := make([]byte, size)
		runtime.GC()
		runtime.KeepAlive(held)
	})
	if got < size*9/10 || got > size*11/10 {
		t.Errorf("measured %d bytes of %d", got, size)
	}
}

func TestShortInputsStayWithinTheirMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs long numbers")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	defer debug.SetGCPercent(debug.SetGCPercent(20))
	defer func(held int64) { cause.MinHeldBits = held }(cause.MinHeldBits)
	cause.MinHeldBits = 0
	null, err := os.OpenFile(os.DevNull, os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = null.Close() }()

	const allowed = memoryMultiple*memoryLimitBits/8 + memoryFixed
	g := generator{rand.New(rand.NewPCG(*commandSeed, 22)), memoryLimitBits}
	statuses := map[int]int{}
	for range *commandCount {
		// The timeout only keeps the test quick: a job that it ends has been measured up to then.
		args := append(g.command(), "--max-bits", strconv.Itoa(memoryLimitBits), "--timeout", "300ms")
		used := kit.PeakBytes(t.Context(), allowed, func(ctx context.Context) { statuses[run(ctx, args, null, null, null)]++ })
		if used > allowed {
			t.Errorf("%d MiB, and %d are allowed: %.300q", used>>20, allowed>>20, args)
		}
	}
	t.Logf("commands by status: %v", statuses)
	if statuses[statusBad] > *commandCount*3/4 {
		t.Error("the generator makes little but bad input")
	}
}
