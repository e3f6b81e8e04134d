// The trade between any two sides: economies, groups and the world. The type packedTrade in package reports describes
// the data. Sides go by their codes, and values are in the panel's unit.

const WORLD = "World";
const MEASURES = ["value", "export_share", "import_share"];
const WHOLE_EXPORTS = 1;
const WHOLE_IMPORTS = 2;
const TRADES = 4;

class Trade {
  #flows;
  #forecasts;
  #bothReports;
  #sights;
  #places = new Map(site.sides.map(({ code }, place) => [code, place]));
  #economies = d3.range(site.sides.length).filter((place) => site.sides[place].kind === "economy");
  #yearPlaces;

  constructor(packed, sights, flows, forecasts, bothReports) {
    this.years = packed.years; // the complete ones, ascending
    this.origin = packed.origin ?? null; // the year that forecasts set out from
    this.notes = packed.notes ?? []; // sentences on what the page rounds or leaves out
    this.thinned = packed.thinned; // it leaves out small flows
    this.hasOutlook = packed.outlook; // else only export shares can have a forecast
    this.hasBothReports = packed.bothReports.rows > 0;
    this.bothFrom = packed.bothFrom ?? null; // if set, only the largest flows have earlier years
    this.#sights = sights;
    this.#flows = flows;
    this.#forecasts = forecasts;
    this.#bothReports = bothReports;
    this.#yearPlaces = new Map(this.years.map((year, k) => [year, k]));
  }

  // NaN, which no table has, if a side is unknown.
  #key(from, to) {
    return this.#places.get(from) * site.sides.length + this.#places.get(to);
  }

  #sight(code, year) {
    return this.#sights[this.#yearPlaces.get(year) * site.sides.length + this.#places.get(code)] ?? 0;
  }

  #isPair(from, to) {
    return [from, to].every((code) => sidesByCode.get(code).kind === "economy");
  }

  #nodesOf(code) {
    const { kind, members = [code] } = sidesByCode.get(code) ?? { members: [] };
    return kind === "world" ? this.#economies : members.map((member) => this.#places.get(member));
  }

  // The keys of a table that go from a member of one side to a member of the other.
  #keysWithin({ keys }, from, to) {
    const count = site.sides.length;
    const [exporters, importers] = [this.#nodesOf(from), this.#nodesOf(to)];
    if (importers.length === 1) {
      return exporters.map((node) => node * count + importers[0]); // a key that the table lacks has no rows
    }
    const isImporter = new Set(importers);
    return exporters.flatMap((node) => {
      const own = keys.subarray(d3.bisectLeft(keys, node * count), d3.bisectLeft(keys, (node + 1) * count));
      return [...own.filter((key) => isImporter.has(key % count))];
    });
  }

  // A side without a flow is not there, unless the data could not have shown all its trade.
  #isSeen(from, to, year) {
    const [exporter, importer] = [this.#sight(from, year), this.#sight(to, year)];
    const isAbsent = (sight) => sight === (WHOLE_EXPORTS | WHOLE_IMPORTS);
    return !isAbsent(exporter) && !isAbsent(importer) && Boolean(exporter & WHOLE_EXPORTS || importer & WHOLE_IMPORTS);
  }

  // Whether the data has any flow of a side in a year.
  trades(code, year) {
    return Boolean(this.#sight(code, year) & TRADES);
  }

  // A value for each of the years: 0 for no trade, and null if it is not seen whole, or a side is not there.
  series(from, to) {
    const key = this.#key(from, to);
    if (Number.isNaN(key)) {
      return this.years.map(() => null);
    }
    const isPair = this.#isPair(from, to);
    const isStored = isPair || this.thinned || from === WORLD || to === WORLD;
    const sums = this.years.map(() => 0);
    for (const part of isStored ? [key] : this.#keysWithin(this.#flows, from, to)) {
      for (const [year, value] of this.#flows.rowsOf(part)) {
        sums[this.#yearPlaces.get(year)] += value;
      }
    }
    const isKnown = (sum, year) => (isPair && sum > 0) || (!(isPair && this.thinned) && this.#isSeen(from, to, year));
    return sums.map((sum, k) => (isKnown(sum, this.years[k]) ? sum : null));
  }

  // The series in one of the MEASURES. A share is null unless the trade that it is a share of is whole and positive.
  measured(measure, from, to) {
    const values = this.series(from, to);
    if (measure === "value") {
      return values;
    }
    const totals = measure === "export_share" ? this.series(from, WORLD) : this.series(WORLD, to);
    return values.map((value, k) => (value !== null && totals[k] > 0 ? Math.min(value / totals[k], 1) : null));
  }

  // The flows of a year between the two sides' members, as { from, to, value }, the largest first.
  pairs(from, to, year) {
    const codeAt = (place) => site.sides[place].code;
    const count = site.sides.length;
    const flowsOf = (key) =>
      this.#flows
        .rowsOf(key, year)
        .map(([, value]) => ({ from: codeAt(Math.floor(key / count)), to: codeAt(key % count), value }));
    return d3.sort(this.#keysWithin(this.#flows, from, to).flatMap(flowsOf), ({ value }) => -value);
  }

  // The economies that a side's "exports" go to or its "imports" come from, as { code, value, share }, the largest
  // first. There are none unless all are seen.
  partners(code, direction, year) {
    const [from, to, end] = direction === "exports" ? [code, WORLD, "to"] : [WORLD, code, "from"];
    const total = this.series(from, to)[this.#yearPlaces.get(year)];
    if (!total) {
      return [];
    }
    const sums = d3.rollups(this.pairs(from, to, year), (own) => d3.sum(own, ({ value }) => value), (one) => one[end]);
    const partners = sums.map(([partner, value]) => ({ code: partner, value, share: Math.min(value / total, 1) }));
    return d3.sort(partners, ({ value }) => -value);
  }

  // Each forecast year of one of the MEASURES, as { year, q05, q50, q95 }.
  forecast(measure, from, to) {
    const rows = this.#forecasts.rowsOf(this.#key(from, to) * MEASURES.length + MEASURES.indexOf(measure));
    return d3.sort(rows, ([year]) => year).map(([year, q05, q50, q95]) => ({ year, q05, q50, q95 }));
  }

  // By year, the sums over the pairs that both sides reported. `adjusted` is the importers' figure without freight.
  bothReports(from, to) {
    const sums = new Map();
    for (const key of this.#keysWithin(this.#bothReports, from, to)) {
      const flows = new Map(this.#flows.rowsOf(key));
      for (const [year, byExporter, byImporter, adjusted] of this.#bothReports.rowsOf(key)) {
        const sum = sums.get(year) ?? { year, byExporter: 0, byImporter: 0, adjusted: 0 };
        sum.byExporter += byExporter || flows.get(year); // 0 stands for the flow itself
        sum.byImporter += byImporter;
        sum.adjusted += adjusted;
        sums.set(year, sum);
      }
    }
    const isWhole = ({ year }) => year >= this.bothFrom || this.#isPair(from, to);
    return d3.sort(sums.values(), ({ year }) => year).filter(isWhole);
  }
}

let tradeBeingLoaded = null;

async function unpackTrade() {
  const packed = JSON.parse(document.getElementById("trade").textContent);
  const tables = [packed.flows, packed.forecasts, packed.bothReports].map(unpackTable);
  return new Trade(packed, ...(await Promise.all([unzipped(packed.sights), ...tables])));
}

// Unpacks the data when it is first asked for.
function loadTrade() {
  tradeBeingLoaded ??= unpackTrade();
  return tradeBeingLoaded;
}

const FAN_OPACITY = 0.18; // so that two ranges can overlap

// The marks of a chart for one measure of a flow: its past, running on into the forecast's median and 90% range. Only
// the past has a name, for the legend. The median's tip tells the range too.
function fanMarks(trade, measure, from, to, { name, color = COLOURS.blue } = {}) {
  const write = measure === "value" ? amount : percent;
  const known = new Map(d3.zip(trade.years, trade.measured(measure, from, to)));
  const [first, last] = d3.extent(trade.years.filter((year) => known.get(year) !== null));
  const span = first === undefined ? [] : d3.range(first, last + 1);
  const isYearly = trade.years.some((year) => known.has(year + 1)); // then a missing year breaks the line
  const years = span.filter((year) => known.has(year) || (isYearly && known.has(year - 1)));
  const past = { kind: "line", name, color, data: years.map((x) => ({ x, y: known.get(x) ?? NaN })) };

  const ahead = trade.forecast(measure, from, to);
  if (ahead.length === 0) {
    return [past];
  }
  const atOrigin = known.get(trade.origin) ?? null;
  const start = atOrigin === null ? [] : [{ x: trade.origin, y: atOrigin, toY: atOrigin, tip: "" }];
  const band = {
    kind: "band",
    color: d3.color(color).copy({ opacity: FAN_OPACITY }).formatRgb(),
    data: [...start, ...ahead.map((row) => ({ x: row.year, y: row.q05, toY: row.q95, tip: "" }))],
  };
  const opening = name ? `${name}, forecast` : "Forecast";
  const medians = ahead.map(({ year, q05, q50, q95 }) => ({
    x: year,
    y: q50,
    tip: `${opening}: ${write(q50)} (90% range ${write(q05)} to ${write(q95)})`,
  }));
  const median = { kind: "dashes", color, data: [...start, ...medians] };
  return [band, median, past];
}
