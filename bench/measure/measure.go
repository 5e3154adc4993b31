// Package measure compares running times on a noisy machine: the sides take
// turns within one run, and the result is the median of the ratios.
package measure

import (
	"fmt"
	"math"
	"slices"
	"time"
)

// A Side returns the seconds that count calls take.
type Side struct {
	Name string
	Time func(count int) float64
}

// Loop makes a Side of a function that makes count calls.
func Loop(name string, f func(count int)) Side {
	return Side{name, func(count int) float64 {
		start := time.Now()
		f(count)
		return time.Since(start).Seconds()
	}}
}

// Each makes a Side of a function that makes one call.
func Each(name string, f func()) Side {
	return Loop(name, func(count int) {
		for range count {
			f()
		}
	})
}

// A Result compares us with the fastest rival.
type Result struct {
	Ratio, Low, High float64 // rival's time over ours: the median and quartiles
	Ours, Theirs     float64 // median seconds a call
	Rival            string
}

// String gives the ratio and half the distance between its quartiles.
func (r Result) String() string {
	return fmt.Sprintf("%s ±%.0f%%", Figures(r.Ratio), 50*(r.High-r.Low)/r.Ratio)
}

// Budget is about how many seconds a comparison takes, if three rounds fit.
var Budget = 0.4

// Alone makes Compare run only our side, for the whole budget: for profiles.
var Alone bool

// turn is the least that a side runs at a time.
const turn = 0.004

// Compare races ours against the rivals. Every turn is a multiple of cycle
// calls, so that all sides see each input equally often.
func Compare(cycle int, ours Side, rivals ...Side) Result {
	if Alone {
		start := time.Now()
		once := ours.Time(cycle)
		best := once / float64(cycle)
		for count := cycle * int(1+turn/40/once); time.Since(start).Seconds() < Budget; {
			best = min(best, ours.Time(count)/float64(count))
		}
		return Result{Ours: best}
	}
	sides := append([]Side{ours}, rivals...)
	counts := make([]int, len(sides))
	times := make([][]float64, len(sides))
	round := 0.0
	for i, s := range sides {
		t := s.Time(cycle) // warms caches and tables
		for counts[i] = cycle; t < turn/2; t = s.Time(counts[i]) {
			counts[i] *= min(100, int(turn/t))
		}
		round += t
	}
	var ratios []float64
	for range min(41, max(3, int(Budget/round))) {
		best := math.Inf(1)
		for i, s := range sides {
			t := s.Time(counts[i]) / float64(counts[i])
			times[i] = append(times[i], t)
			if i > 0 {
				best = min(best, t)
			}
		}
		ratios = append(ratios, best/times[0][len(ratios)])
	}
	r := Result{Ratio: quartile(ratios, 2), Low: quartile(ratios, 1), High: quartile(ratios, 3), Ours: quartile(times[0], 2)}
	for i, s := range rivals {
		if t := quartile(times[i+1], 2); i == 0 || t < r.Theirs {
			r.Theirs = t
			r.Rival = s.Name
		}
	}
	return r
}

func quartile(x []float64, q int) float64 {
	slices.Sort(x)
	return x[((len(x)-1)*q+2)/4]
}

// Duration prints seconds to three figures.
func Duration(seconds float64) string {
	for _, unit := range []string{"s", "ms", "µs"} {
		if seconds >= 0.9995 {
			return fmt.Sprintf("%.3g %s", seconds, unit)
		}
		seconds *= 1000
	}
	return fmt.Sprintf("%.3g ns", seconds)
}

// Figures prints a ratio to about three figures, without an exponent.
func Figures(ratio float64) string {
	return fmt.Sprintf("%.*f", max(0, min(2, 2-int(math.Log10(ratio)))), ratio)
}
