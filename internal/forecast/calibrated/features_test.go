package calibrated

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/testkit"
)

// The reference below computes every feature from the whole series of a flow, by explicit sums in float64. It shares
// no code with the running means, and spells out the constants, so it also tests exporter.go, importer.go and base.go.

// series has a value for each year in which an exporter had exports.
type series []float64

func (s series) last() float64 { return s[len(s)-1] }

func (s series) previous() float64 { return s[max(len(s)-2, 0)] }

func (s series) sum(memory float64) float64 {
	sum := 0.0
	for k, x := range s {
		sum += math.Pow(memory, float64(len(s)-1-k)) * x
	}
	return sum
}

func (s series) mean(memory float64) float64 {
	return s.sum(memory) * (1 - memory) / (1 - math.Pow(memory, float64(len(s))))
}

func (s series) apply(f func(float64) float64) series {
	mapped := make(series, len(s))
	for k, x := range s {
		mapped[k] = f(x)
	}
	return mapped
}

// steps applies f to each value and the one before it. The first year has 0.
func (s series) steps(f func(now, before float64) float64) series {
	mapped := make(series, len(s))
	for k := 1; k < len(s); k++ {
		mapped[k] = f(s[k], s[k-1])
	}
	return mapped
}

func (s series) changes() series {
	return s.steps(func(now, before float64) float64 { return math.Abs(now - before) })
}

func (s series) levels() series {
	return s.steps(func(now, before float64) float64 { return now + before })
}

func (s series) jitterSum() float64 {
	return s.steps(contrast).apply(math.Abs).apply(math.Sqrt).sum(0.9)
}

func (s series) jitterYears() float64 { return s.levels().apply(isPositive).sum(0.9) }

func isPositive(x float64) float64 { return descriptive.Indicator(x > 0) }

func contrast(a, b float64) float64 {
	if a == b {
		return 0
	}
	return math.Tanh(math.Log(a/b) / 2)
}

type referenceExporter struct {
	shares           []series // by importer
	totals, partners series
}

func newReferenceExporter(p *panel.Panel, i int) referenceExporter {
	e := referenceExporter{shares: make([]series, len(p.Codes))}
	for _, year := range p.Years {
		values := p.Matrix(year, p.Nodes(p.Years...)).Row(i)
		total := floats.Sum(values)
		if total == 0 {
			continue
		}
		e.totals = append(e.totals, total)
		e.partners = append(e.partners, float64(descriptive.CountPositive(values)))
		for j, value := range values {
			e.shares[j] = append(e.shares[j], value/total)
		}
	}
	return e
}

func (e referenceExporter) sumOver(term func(series) float64) float64 {
	sum := 0.0
	for _, s := range e.shares {
		sum += term(s)
	}
	return sum
}

func (e referenceExporter) volatility(memory float64) float64 {
	change := e.sumOver(func(s series) float64 { return s.changes().mean(memory) })
	level := e.sumOver(func(s series) float64 { return s.levels().mean(memory) })
	return (change + 0.02*0.2) / (level + 0.02)
}

func (e referenceExporter) jitter(sharePower float64) float64 {
	sum := e.sumOver(func(s series) float64 { return math.Pow(s.mean(0.4), sharePower) * s.jitterSum() })
	years := e.sumOver(func(s series) float64 { return math.Pow(s.mean(0.4), sharePower) * s.jitterYears() })
	return (sum + 0.02*0.35) / (years + 0.02)
}

func (e referenceExporter) flowJitter(j int) float64 {
	return (e.shares[j].jitterSum() + e.jitter(0.5)) / (e.shares[j].jitterYears() + 1)
}

// referenceImporter returns an importer's features.
func referenceImporter(exporters map[int]referenceExporter, j int) map[string]float64 {
	var latest, short, long, jitter, suppliers float64
	weights := 0.5
	for _, e := range exporters {
		s := e.shares[j]
		weight := math.Sqrt(s.mean(0.4)) / (0.01 + math.Pow(e.flowJitter(j), 2))
		weights += weight
		latest += weight * contrast(s.last(), s.previous())
		short += weight * contrast(s.mean(0.4), s.mean(0.75))
		long += weight * contrast(s.mean(0.75), s.mean(0.9))
		jitter += weight * math.Log((e.flowJitter(j)+0.02)/(e.jitter(0.5)+0.02))
		suppliers += isPositive(s.last())
	}
	return map[string]float64{
		"importer_latest_change": 5 * latest / weights,
		"importer_short_trend":   10 * short / weights,
		"importer_long_trend":    10 * long / weights,
		"importer_excess_jitter": 2 * jitter / weights,
		"importer_suppliers":     suppliers / float64(len(exporters)),
	}
}

// referenceFeatures returns the stratum and the other features of the flow from i to j, in the panel's last year.
func referenceFeatures(p *panel.Panel, e referenceExporter, i, j int) (stratum, map[string]float64) {
	now := p.Matrix(p.Years[len(p.Years)-1], p.Nodes(p.Years...))
	world := floats.Sum(now.Cells)
	imports := make([]float64, now.N)
	for _, row := range now.Rows() {
		floats.Add(imports, row)
	}
	reverse := 0.0
	if now.At(j, i) > 0 {
		reverse = now.At(j, i) / imports[i]
	}

	s := e.shares[j]
	kind := major
	base := (s.last()+s.mean(0.4))/2 + 0.01*s.mean(0.9)
	steadiness := 0.0
	if s.last() > 0 {
		steadiness = 1 / (1 + math.Pow(math.Pow(e.flowJitter(j), 2)/(1.03-s.last())/0.07, 2))
		base = steadiness*s.last() + (1-steadiness)*base
	}
	if s.last() == 0 {
		kind = absent
		base += 0.1*s.mean(0.9) + 1e-3*imports[j]/world + 1e-6
	} else if base < 0.003 {
		kind = minor
	}

	ownVolatility := func(memory float64) float64 {
		return (s.changes().mean(memory) + 0.1*base*e.volatility(0.75)) / (s.levels().mean(memory) + 0.1*base)
	}
	change := contrast(s.last(), s.previous())
	return kind, map[string]float64{
		"log_base":                       math.Log(base) / 3,
		"log_exporter_share":             math.Log(e.totals.last()/world) / 4,
		"base":                           base,
		"log_herfindahl":                 math.Log(e.sumOver(func(s series) float64 { return s.last() * s.last() })),
		"latest_change":                  change,
		"above_short_mean":               2 * contrast(s.last(), s.mean(0.4)),
		"short_trend":                    2 * contrast(s.mean(0.4), s.mean(0.75)),
		"long_trend":                     2 * contrast(s.mean(0.75), s.mean(0.9)),
		"steady_above_short_mean":        4 * steadiness * contrast(s.last(), s.mean(0.4)),
		"steady_short_trend":             4 * steadiness * contrast(s.mean(0.4), s.mean(0.75)),
		"steady_long_trend":              4 * steadiness * contrast(s.mean(0.75), s.mean(0.9)),
		"steady_log_base":                steadiness * math.Log(base/0.03) / 3,
		"steadiness":                     steadiness,
		"evenness":                       2 * contrast(math.Pow(s.apply(math.Sqrt).mean(0.75), 2), s.mean(0.75)),
		"latest_change_size":             math.Abs(change),
		"log_volatility":                 math.Log(ownVolatility(0.75) + 0.002),
		"log_recent_volatility":          math.Log(ownVolatility(0.4) + 0.002),
		"log_jitter":                     2 * math.Log(e.flowJitter(j)+0.002),
		"log_exporter_volatility":        math.Log(e.volatility(0.75) + 0.002),
		"log_exporter_recent_volatility": math.Log(e.volatility(0.4) + 0.002),
		"log_exporter_jitter":            2 * math.Log(e.jitter(1)+0.002),
		"presence":                       s.apply(isPositive).mean(0.75),
		"closed_before":                  1 - isPositive(s.previous()),
		"never_traded":                   1 - isPositive(floats.Sum(s)),
		"widening":                       2 * e.partners.steps(contrast).last(),
		"churn":                          4 * e.partners.steps(contrast).apply(math.Abs).mean(0.75),
		"gravity_gap":                    math.Tanh(math.Log((imports[j]/world+1e-9)/base) / 4),
		"reverse_gap":                    math.Tanh(math.Log((reverse+1e-4)/(base+1e-4)) / 3),
		"growth_with_change":             2 * e.totals.steps(contrast).last() * change,
	}
}

func TestEveryFeatureAgreesWithItsDefinition(t *testing.T) {
	// In year 5 one exporter is new; in year 7 one is back from a gap; in year 8 one has stopped.
	for _, year := range []int{5, 7, 8} {
		p := raggedPanel().UpTo(year)
		h := historyOf(t, p)
		exporters := map[int]referenceExporter{}
		for _, i := range p.Exporters(year) {
			exporters[i] = newReferenceExporter(p, i)
		}

		h.eachFlow(p.Exporters(year), func(i, j int, _ stratum, _ float64) {
			wantStratum, want := referenceFeatures(p, exporters[i], i, j)
			maps.Copy(want, referenceImporter(exporters, j))
			got := h.describe(i, j)
			flow := fmt.Sprintf("year %d, %d to %d: ", year, i, j)

			if got.stratum != wantStratum || len(want) != featureCount {
				t.Fatalf("%sstratum %d with %d features, want %d with %d",
					flow, got.stratum, featureCount, wantStratum, len(want))
			}
			testkit.Near(t, flow+"the base", got.base, want["base"], 1e-6)
			for k, f := range features {
				testkit.Within(t, flow+f.name, got.features[k], want[f.name], 1e-5) // the means are float32
			}
		})
	}
}

// A feature that was constant on the ragged panel would pass the test above whatever its formula.
func TestEveryFeatureAndStratumVariesOnTheRaggedPanel(t *testing.T) {
	flows := historyOf(t, raggedPanel()).sampleForTraining().flows
	var examples []example
	var counts [strata]int
	for k := range flows {
		examples = append(examples, example{description: &flows[k].description, weight: 1})
		counts[flows[k].stratum]++
	}
	seen := newDesign(examples)
	for k, f := range features {
		least := 0.1
		if strings.HasPrefix(f.name, "steady_") {
			least = 0.03 // few of its flows are steady; this is still 3,000 times the tolerance above
		}
		if seen.high[k]-seen.low[k] < least {
			t.Errorf("%s only runs from %g to %g", f.name, seen.low[k], seen.high[k])
		}
	}
	if slices.Min(counts[:]) < 3 {
		t.Errorf("the strata have %v flows", counts)
	}
}

func TestDescribingAFlowDoesNotAllocate(t *testing.T) {
	h := historyOf(t, raggedPanel())
	if allocations := testing.AllocsPerRun(10, func() { h.describe(0, 8) }); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
