// A corridor's tables: its forecast, its largest pairs, and its events.

const CORRIDOR_PAIRS_SHOWN = 8; // each way; a choice of layout

// The first `labels` columns are words, and the others figures. `data` is for downloadLink.
function corridorTable({ id, title, columns, rows, labels = 1, name, data }) {
  const cell = (tag, attributes) => (content, k) =>
    element(tag, k < labels ? attributes : { ...attributes, class: "n" }, content);
  const head = element("thead", {}, element("tr", {}, ...columns.map(cell("th", { scope: "col" }))));
  const body = element("tbody", {}, ...rows.map((row) => element("tr", {}, ...row.map(cell("td", {})))));
  const labelled = { "aria-labelledby": `${id}-title` };
  const table = element("table", labelled, head, body);
  return element(
    "div",
    { class: "listing", id },
    element("p", { class: "title", id: `${id}-title` }, title),
    element("div", { class: "scroll", tabindex: 0, role: "group", ...labelled }, table),
    data && element("p", { class: "hint" }, downloadLink(name, title, data)),
  );
}

function corridorWithUnit(title) {
  return site.measure.inMillions ? title : `${title} (${site.measure.unit})`;
}

function corridorMeasureName(measure, { from, to, name }) {
  const shares = { export_share: `exports of ${from.named}`, import_share: `imports of ${to.named}` };
  return measure === "value" ? name : `Share of the ${shares[measure]}`;
}

// Why a way has no forecast.
function corridorNoForecast(corridor, way) {
  const { origin, years, hasOutlook } = corridor.trade;
  const opening = `There is no forecast of ${way.named}`;
  const value = way.values.get(origin);
  if (years.includes(origin) && !(value > 0)) {
    return `${opening}: the data ${value === 0 ? "has" : "shows"} none in ${origin}, which forecasts set out from.`;
  }
  if (way.from.kind !== "economy" || way.to.kind !== "economy") {
    return hasOutlook ? `${opening} on this page.` : `${opening}: this run forecast only pairs of economies.`;
  }
  const measures = hasOutlook ? ["export_share", "import_share"] : ["export_share"];
  const share = d3.max(measures, (measure) => corridor.share(measure, way, origin));
  if (share < corridorData.leastShare) {
    const whose = hasOutlook ? "each side's trade, where that is known" : "the exporter's sales";
    return `${opening}: in ${origin} this flow was below ${short(100 * corridorData.leastShare)}% of ${whose}.`;
  }
  return `${opening} on this page.`;
}

function corridorForecast(corridor) {
  const { trade } = corridor;
  const heading = element("h3", {}, "The forecast");
  if (trade.origin === null) {
    return [heading, element("p", {}, "This run made no forecast of trade between two sides.")];
  }
  const entriesOf = (way) =>
    ["value", ...corridorShares(way).map(({ measure }) => measure)]
      .map((measure) => ({ measure, way, ahead: trade.forecast(measure, way.from.code, way.to.code) }))
      .filter(({ ahead }) => ahead.length > 0);
  const entries = corridor.ways.flatMap(entriesOf);
  const lacking = corridor.ways.filter((way) => !entries.some((entry) => entry.way === way));
  const reasons = lacking.map((way) => element("p", {}, corridorNoForecast(corridor, way)));
  if (entries.length === 0) {
    return [heading, reasons];
  }

  const years = [...new Set(d3.extent(entries[0].ahead, ({ year }) => year))];
  const rowOf = ({ measure, way, ahead }) => {
    const write = measure === "value" ? briefAmount : percent;
    const cellOf = (year) => {
      const { q05, q50, q95 } = ahead.find((row) => row.year === year) ?? {};
      const range = element("span", { class: "range" }, `${write(q05)} to ${write(q95)}`);
      return element("span", {}, write(q50), " ", range);
    };
    const isUnderItsValue = measure !== "value" && trade.hasOutlook;
    const label = element("span", isUnderItsValue ? { class: "under" } : {}, corridorMeasureName(measure, way));
    return [label, write(corridor.share(measure, way, trade.origin)), ...years.map(cellOf)];
  };
  const isAhead = ([, , , , actual]) => actual === null;
  const data = entries.flatMap(({ measure, way }) => corridorRows(corridor, measure, way)).filter(isAhead);
  const record = document.getElementById("outlook") && element("a", { href: "#outlook" }, "See how forecasts fared.");
  const meaning =
    "The outcome is as likely to be above the median as below it. It should lie within the 90% range nine times in " +
    `ten. ${trade.hasOutlook ? "" : "This run forecast only shares of exports, and no values. "}`;
  return [
    heading,
    element("p", {}, meaning, record),
    corridorTable({
      id: "corridor-forecast",
      title: corridorWithUnit("Medians, with their 90% ranges"),
      columns: ["Figure", `In ${trade.origin}`, ...years.map((year) => `Forecast for ${year}`)],
      rows: entries.map(rowOf),
      name: corridor.fileName("forecast"),
      data: [CORRIDOR_COLUMNS, ...data],
    }),
    reasons,
  ];
}

function corridorPairs(corridor) {
  const { trade, home, other, year } = corridor;
  if (home.kind === "economy" && other.kind === "economy") {
    return undefined;
  }
  const tableOf = ({ from, to, name, values }, k) => {
    const total = values.get(year);
    const pairs = trade.pairs(from.code, to.code, year);
    const rowOf = (pair) => {
      const route = `${sidesByCode.get(pair.from).name} to ${sidesByCode.get(pair.to).named}`;
      const link = element("a", { href: corridorAddress(pair.from, pair.to) }, route);
      return [link, briefAmount(pair.value), percent(Math.min(pair.value / total, 1))];
    };
    const dataOf = (pair) => [pair.from, pair.to, year, pair.value, site.measure.unit];
    return corridorTable({
      id: `corridor-pairs-${k + 1}`,
      title: corridorWithUnit(name),
      columns: ["Flow", "Amount", "Share"],
      rows: pairs.slice(0, CORRIDOR_PAIRS_SHOWN).map(rowOf),
      name: corridor.fileName(`pairs_${k + 1}`),
      data: [["exporter", "importer", "year", "value", "unit"], ...pairs.map(dataOf)],
    });
  };
  const tables = corridor.ways.filter(({ values }) => values.get(year) > 0).map(tableOf);
  return [element("h3", {}, `Its largest flows in ${year}`), element("div", { class: "corridor-pairs" }, ...tables)];
}

function corridorEvents({ ways }) {
  const rowsOf = (way) =>
    corridorData.events
      .filter(({ exporter, importer }) => exporter === way.from.code && importer === way.to.code)
      .map((event) => ({ ...event, way }));
  const events = ways.flatMap(rowsOf);
  if (events.length === 0) {
    return undefined;
  }
  const tableOf = ([title, own], k) => {
    const [before, after] = own[0].years;
    return corridorTable({
      id: `corridor-event-${k + 1}`,
      title: corridorWithUnit(`Event: ${title}`),
      columns: ["Figure", "Against the range", `In ${before}`, `In ${after}`, "90% range"],
      labels: 2,
      rows: own.map((e) => [corridorMeasureName(e.measure, e.way), e.position, e.before, e.after, e.range]),
    });
  };
  const meaning = "An event's later year is set against the forecast from its earlier one.";
  const listed = "A flow that the event does not name is listed only if it is among the largest departures.";
  return [
    element("h3", {}, "Events"),
    element("p", {}, `${meaning} ${corridorData.caveat} About one figure in ten departs by chance. ${listed}`),
    d3.groups(events, ({ title }) => title).map(tableOf),
  ];
}
