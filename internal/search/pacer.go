package search

import (
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"
	"time"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/wheel"
)

// A block is points that a sieve takes together. One variable, the axis, runs through a progression. Those before it are
// fixed, and those after it take each of some tails. So a short inner range does not cut a long outer one into short lines.
//
// If err is set, the block stands for a range that has no value at its head.
type block struct {
	head []*big.Int
	progression
	tails  [][]*big.Int
	err    error
	barren *atomic.Bool // is set if no point is left on the whole of the axis, of which the block is a part
}

func (b block) points() float64 { return float64(b.length()) * float64(len(b.tails)) }

// A pacer cuts the points of a space into jobs. They start with one point, and grow with the
// time that has passed, since a sieve is faster on a longer range.
type pacer struct {
	*Space
	goal   Goal
	reader eval.Reader
	submit func(blocks []block, fraction float64)
	clock  *clock

	filling  []block
	points   float64 // in the job that is filling
	fraction float64 // of all the points that come before it
}

// A clock holds the size that the next jobs should have.
type clock struct {
	began  time.Time
	points atomic.Uint64
}

// pace sets that size, given the time of one job. A job takes a quarter of the time so far, within bounds.
func (c *clock) pace(points float64, took time.Duration) {
	wanted := min(max(20*time.Millisecond, time.Since(c.began)/4), time.Minute)
	c.points.Store(uint64(min(points*min(16, float64(wanted)/float64(took+1)), wheel.MaxCount)))
}

const (
	// maxBlocks bounds the memory of a job, and maxTails that of a block.
	maxBlocks, maxTails = 1 << 12, 1 << 12
	// leastLine is the length of an axis from which a sieve repays its filters.
	leastLine = 1 << 10
)

var noTail = [][]*big.Int{nil}

// valuesAt returns those of the range after some variables.
func (p *pacer) valuesAt(outer []*big.Int) ([]progression, error) {
	p.reader.Point = outer
	values, err := p.ranges[len(outer)].at(&p.reader)
	if err != nil {
		return nil, fmt.Errorf("the range of %s: %w", p.Variables[len(outer)], err)
	}
	return values, nil
}

// visit adds the points that start with some variables. They count for that share of the search, from that fraction on.
func (p *pacer) visit(outer []*big.Int, fraction, share float64) {
	values, err := p.valuesAt(outer)
	if err != nil {
		p.add(block{head: outer, err: err, progression: progression{count: one}, tails: noTail}, fraction)
		p.flush()
	}
	for i, v := range values {
		start := fraction + share*float64(i)/float64(len(values))
		each := share / float64(len(values)) / ratio.Ratio{Num: v.count}.Float()
		if tails, ok := p.tailsOf(outer, v); ok {
			p.addAxis(block{head: outer, progression: v, tails: tails}, start, each)
			continue
		}
		for x, t := range v.members(p.reader.Work) {
			p.visit(append(slices.Clip(outer), x), start+each*t, each)
		}
	}
}

// tailsOf returns the values of the variables after an axis, and whether it should be one.
func (p *pacer) tailsOf(outer []*big.Int, axis progression) (tails [][]*big.Int, ok bool) {
	slot := len(outer)
	if slot == len(p.ranges)-1 {
		return noTail, true
	}
	dependsOnAxis := func(sp span) bool { return sp.uses>>slot&1 != 0 }
	if !p.goal.canSieveAlong(slot) || axis.length() < 32 || slices.ContainsFunc(p.ranges[slot+1:], dependsOnAxis) {
		return nil, false
	}
	points, lines := [][]*big.Int{append(slices.Clip(outer), axis.first)}, 0
	for range p.ranges[slot+1:] {
		if lines = len(points); !p.extend(&points) {
			return nil, false
		}
	}
	for _, point := range points {
		tails = append(tails, point[slot+1:])
	}
	innerLength := float64(len(tails)) / float64(lines)
	return tails, len(tails) > 0 && (float64(axis.length()) > 2*innerLength || !p.goal.canSieveAlong(len(p.ranges)-1))
}

// extend gives some points each value of their next variable. It reports false if they get too many, or a range has no value.
func (p *pacer) extend(points *[][]*big.Int) bool {
	var longer [][]*big.Int
	for _, point := range *points {
		values, err := p.valuesAt(point)
		if err != nil {
			return false
		}
		for _, v := range values {
			for x := range v.members(p.reader.Work) {
				if longer = append(longer, append(slices.Clip(point), x)); len(longer) > maxTails {
					return false
				}
			}
		}
	}
	*points = longer
	return true
}

// addAxis adds a block in pieces. Each value of its axis has that share.
func (p *pacer) addAxis(b block, fraction, share float64) {
	b.barren = new(atomic.Bool)
	for b.count.Sign() > 0 {
		length := uint64(max(1, (float64(p.clock.points.Load())-p.points)/float64(len(b.tails))))
		if len(b.tails) > 1 {
			length = max(length, leastLine)
		}
		if b.barren.Load() { // only its last point is left to be named
			b.progression = progression{new(big.Int).Add(b.first, new(big.Int).Mul(b.step, new(big.Int).Sub(b.count, one))), b.step, one, b.primes}
		}
		piece := b
		if length >= b.length() && b.count.BitLen() <= 62 {
			p.add(piece, fraction)
			return
		}
		piece.count = new(big.Int).SetUint64(min(length, wheel.MaxCount-1))
		p.add(piece, fraction)
		b.progression = b.after(piece.length())
		fraction += share * float64(piece.length())
	}
}

func (p *pacer) add(b block, fraction float64) {
	if len(p.filling) == 0 {
		p.fraction = fraction
	}
	p.filling = append(p.filling, b)
	p.points += b.points()
	if p.points+float64(len(b.tails)) > 0.999*float64(p.clock.points.Load()) || len(p.filling) == maxBlocks {
		p.flush()
	}
}

func (p *pacer) flush() {
	if len(p.filling) > 0 {
		p.submit(p.filling, p.fraction)
		p.filling, p.points = nil, 0
		p.reader.Work.Poll()
	}
}
