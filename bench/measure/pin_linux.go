package measure

import (
	"errors"
	"os"
	"strconv"
	"sync"

	"golang.org/x/sys/unix"
)

var allowed = sync.OnceValues(func() (set unix.CPUSet, err error) {
	err = unix.SchedGetaffinity(0, &set)
	return set, err
})

// Pin holds this process to that many CPUs. The peers run on a thread of their own,
// and on a shared machine one CPU is often much slower than the next.
func Pin(cpus int) error {
	set, err := allowed()
	for cpu := 0; set.Count() > cpus; cpu++ {
		set.Clear(cpu)
	}
	threads, listErr := os.ReadDir("/proc/self/task")
	for _, thread := range threads {
		id, _ := strconv.Atoi(thread.Name()) // the folder holds only numbers
		if e := unix.SchedSetaffinity(id, &set); !errors.Is(e, unix.ESRCH) {
			err = errors.Join(err, e)
		}
	}
	return errors.Join(err, listErr)
}
