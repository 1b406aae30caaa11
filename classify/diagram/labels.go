package diagram

// Labels are placed in the plane of the picture, as complex numbers. The curves fill its unit square.

import (
	"math"
	"math/cmplx"
	"slices"
	"strconv"

	"gonum.org/v1/plot/plotter"

	"github.com/nilform/nilform/internal/work"
)

// A label is the name of a curve, or the number of a region.
type label struct {
	text   string
	curve  string // or "" for a region
	at     plotter.XY
	away   complex128  // the direction in which the text extends, or 0 if it is centred
	leader plotter.XYs // a line to what it names, if that has no room for it
}

var titles = map[string]string{"fold": "fold", "hopf": "Hopf", "homoclinic": "homoclinic"}

// A view takes the values of the parameters to the plane of the picture, and back.
type view struct{ left, bottom, width, height float64 }

func viewOf(points plotter.XYs) view {
	left, right, bottom, top := plotter.XYRange(points)
	return view{left, bottom, right - left, top - bottom}
}

func (v view) place(p plotter.XY) complex128 {
	return complex((p.X-v.left)/v.width, (p.Y-v.bottom)/v.height)
}

func (v view) values(z complex128) plotter.XY {
	return plotter.XY{X: v.left + real(z)*v.width, Y: v.bottom + imag(z)*v.height}
}

// along returns the component of z in a direction of length 1.
func along(z, direction complex128) float64 { return real(z * cmplx.Conj(direction)) }

func (s *sketch) allPoints() (all plotter.XYs) {
	for _, c := range s.curves {
		all = append(all, c.points...)
	}
	return all
}

// layOut cuts the curves to one length, and places the labels. The curves leave the point as
// a fan. Region 1 lies before the first, the next ones between them, and any last one behind.
func (s *sketch) layOut() error {
	v := viewOf(s.allPoints())
	if plotter.CheckFloats(v.width, v.height) != nil || v.width == 0 || v.height == 0 {
		return work.Argumentf("the curves are beyond the range or the digits of floating point; scale the parameters")
	}
	origin, last := v.place(s.point), len(s.curves)-1
	end := func(i int) complex128 { return v.place(s.curves[i].points[len(s.curves[i].points)-1]) }
	forward := cmplx.Rect(1, cmplx.Phase(v.place(s.curves[last].points[1])-origin))
	across := forward * complex(0, math.Copysign(1, along(end(last)-end(0), 1i*forward)))

	length := min(along(end(0)-origin, forward), along(end(last)-origin, forward))
	for i, c := range s.curves {
		if beyond := slices.IndexFunc(c.points, func(p plotter.XY) bool { return along(v.place(p)-origin, forward) > length }); beyond > 1 {
			s.curves[i].points = c.points[:beyond]
		}
	}
	var fan []label
	for i, c := range s.curves {
		if i > 0 {
			fan = append(fan, label{text: strconv.Itoa(i + 1), at: v.values(s.between(v, i-1, i))})
		}
		fan = append(fan, label{text: titles[c.name], curve: c.name, at: v.values(end(i)), away: forward})
	}
	const roomForANumber = 0.12
	if along(end(last)-end(last-1), across) < roomForANumber {
		moveToColumn(v, fan, forward, across)
	}
	s.labels = append(fan, label{text: "1", at: v.values((origin+end(0))/2 - 0.18*across)})
	if len(s.regions) > len(s.curves) {
		s.labels = append(s.labels, label{text: strconv.Itoa(len(s.regions)), at: v.values(origin + 0.22*across)})
	}

	const margin = 0.08
	all := s.allPoints()
	for _, l := range s.labels {
		all = append(all, l.at)
	}
	whole := viewOf(all)
	s.low, s.high = whole.values(-margin*(1+1i)), whole.values((1+margin)*(1+1i))
	return nil
}

// between returns a point between two curves, near their ends.
func (s *sketch) between(v view, i, j int) complex128 {
	nearEnd := func(c curve) complex128 {
		half := c.points[slices.Index(c.points, s.point):]
		return v.place(half[len(half)*19/20])
	}
	return (nearEnd(s.curves[i]) + nearEnd(s.curves[j])) / 2
}

// moveToColumn sets the labels of a narrow fan one above the other, beyond its end. A narrow
// fan runs along a diagonal, since it fills the square.
func moveToColumn(v view, fan []label, forward, across complex128) {
	const distance, lineSpacing = 0.2, 0.1
	middle := len(fan) / 2
	centre := v.place(fan[middle].at) + distance*forward
	side := complex(math.Copysign(1, real(forward)), 0)
	step := complex(0, math.Copysign(lineSpacing, imag(across)))
	for i, l := range fan {
		at := v.values(centre + complex(float64(i-middle), 0)*step)
		fan[i].at, fan[i].away, fan[i].leader = at, side, plotter.XYs{l.at, at}
	}
}
