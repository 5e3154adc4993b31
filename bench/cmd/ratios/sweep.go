package main

import (
	"flag"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"

	"github.com/introot/introot/internal/arith/isa"
)

var (
	plotFile = flag.String("plot", "", "draw the sweep in this SVG or PNG file")
	sweepTo  = flag.Int("octaves", 27, "sweep up to 2 to this power of bits")
)

// sweepTable runs the main rows, or any that are named, at sizes 10% apart, seven to the octave.
func sweepTable() {
	var sizes []int
	for step := 6 * 7; step <= *sweepTo*7; step++ {
		sizes = append(sizes, int(math.Round(math.Exp2(float64(step)/7))))
	}
	rows := mainRows
	if *rowKeys != "" {
		rows = chosenRows(slices.Concat(mainRows, otherRows))
	}
	names := []string{"bits"}
	curves := make([]plotter.XYs, len(rows))
	for _, r := range rows {
		names = append(names, r.key)
	}
	heading(names...)
	for _, bits := range chosenSizes(sizes) {
		cells := make([]string, len(rows))
		for i, r := range rows {
			if r.covers(bits) {
				result := r.race(bits)
				cells[i] = describe(result)
				curves[i] = append(curves[i], plotter.XY{X: math.Log2(float64(bits)), Y: result.Ratio})
			}
		}
		line(append([]string{sizeName(bits)}, cells...)...)
	}
	if *plotFile != "" {
		draw(rows, curves)
	}
}

// palette is Okabe and Ito's, which colour-blind readers can tell apart.
var palette = []color.RGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {86, 180, 233, 255},
	{0, 0, 0, 255}, {153, 153, 153, 255}, {230, 159, 0, 255}, {204, 121, 167, 255},
}

func draw(rows []row, curves []plotter.XYs) {
	p := plot.New()
	p.Title.Text = fmt.Sprintf("%s, %v kernels, GOMAXPROCS=%d", cpuName(), isa.Current, *cores)
	p.X.Label.Text = "input bits"
	p.Y.Label.Text = "fastest of GMP, FLINT, Arb and PARI: its time over ours"
	var across, up plot.ConstantTicks
	for e := 6; e <= *sweepTo; e += 3 {
		across = append(across, plot.Tick{Value: float64(e), Label: sizeName(1 << e)})
	}
	for _, v := range []float64{0.5, 1, 2, 5, 10, 20, 50, 100} {
		up = append(up, plot.Tick{Value: v, Label: fmt.Sprint(v, "x")})
	}
	p.X.Tick.Marker, p.Y.Tick.Marker = across, up
	p.Y.Scale = plot.LogScale{}
	p.Y.Min, p.Y.Max = 0.5, 100
	p.Legend.Top, p.Legend.Left = true, true
	level := plotter.NewFunction(func(float64) float64 { return 1 })
	level.Dashes = plotutil.Dashes(1)
	p.Add(plotter.NewGrid(), level)
	for i, points := range curves {
		curve := must(plotter.NewLine(points))
		curve.Color = palette[i%len(palette)]
		curve.Width = vg.Points(1.4)
		p.Add(curve)
		p.Legend.Add(strings.ReplaceAll(rows[i].title, "`", ""), curve)
	}
	check(p.Save(24*vg.Centimeter, 14*vg.Centimeter, *plotFile))
}
