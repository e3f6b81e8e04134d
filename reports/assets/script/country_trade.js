// An economy's trade through time: in all, as a share of all trade, and with each main partner.

const PARTNERS_DRAWN = { screen: 6, paper: 4 };
const SUMMED_TOTALS = "Totals are sums over the partners in the data, and may differ from published ones.";
const FAN_COLUMNS = ["year", "value", "q05", "q50", "q95"];

function forMedium({ onPaper }, { screen, paper }) {
  return onPaper ? paper : screen;
}

// The years in which a measure of a flow is known, as [year, value].
function knownYears(trade, measure, from, to) {
  return d3.zip(trade.years, trade.measured(measure, from, to)).filter(([, value]) => value !== null);
}

// The rows of a download, in FAN_COLUMNS after a label.
function fanRows(label, trade, measure, from, to) {
  const past = knownYears(trade, measure, from, to).map(([year, value]) => [year, value, null, null, null]);
  const ahead = trade.forecast(measure, from, to).map(({ year, q05, q50, q95 }) => [year, null, q05, q50, q95]);
  return [...past, ...ahead].map((row) => [label, ...row]);
}

function fanCaption(marks) {
  const hasFan = marks.some(({ kind }) => kind === "band");
  return hasFan ? "Dashes are the median forecast, within its 90% range." : "";
}

// The last of the [year, value], and the latest that is explorer.span years before it, or else the first.
function endsCompared(points) {
  const last = points.at(-1);
  return [points.findLast(([year]) => year <= last[0] - explorer.span) ?? points[0], last];
}

// As movement in package reports, with the years.
function movedInWords(points, write) {
  const [[then, before], [now, after]] = endsCompared(points);
  if (then === now) {
    return `was ${write(after)} in ${now}`;
  }
  if (write(before) === write(after)) {
    return `was ${write(after)} in both ${then} and ${now}`;
  }
  return `${after > before ? "rose" : "fell"} from ${write(before)} in ${then} to ${write(after)} in ${now}`;
}

// A year without any trade in a direction is a gap in the data more often than a zero, so it is not drawn.
function totalMarks(trade, measure, direction) {
  const style = { name: capitalised(direction.noun), color: direction.color };
  const marks = fanMarks(trade, measure, ...direction.with(WORLD), style);
  const withGaps = ({ data }) => data.map((datum) => (datum.y === 0 ? { ...datum, y: NaN } : datum));
  return marks.map((mark) => (mark.kind === "line" ? { ...mark, data: withGaps(mark) } : mark));
}

function bandsFirst(marks) {
  return d3.sort(marks, ({ kind }) => kind !== "band");
}

function economyTotalsFigure(economy) {
  const { trade, directions, code } = economy;
  const marks = bandsFirst(directions.flatMap((direction) => totalMarks(trade, "value", direction)));
  const rows = directions.flatMap((direction) => fanRows(direction.noun, trade, "value", ...direction.with(WORLD)));
  if (!rows.some(([, , value]) => value > 0)) {
    return null;
  }
  const y = { amount: true, include: [0], label: site.measure.inMillions ? "" : capitalised(site.measure.unit) };
  const height = forMedium(economy, { screen: 200, paper: 135 });
  return figureOf({
    name: `${code}_trade`,
    title: economy.headline,
    caption: `${SUMMED_TOTALS} ${fanCaption(marks)}`,
    chart: { height, panels: [{ x: { years: true }, y, marks }] },
    rows: [["direction", ...FAN_COLUMNS, "unit"], ...rows.map((row) => [...row, site.measure.unit])],
  });
}

// Most economies have too little of all trade for two decimals to show a change.
function finePercent(share) {
  const leastWithTwoDigits = 0.001;
  return share < leastWithTwoDigits ? `${significant(100 * share, 2)}%` : percent(share);
}

// Needs the whole network.
function shareOfAllFigure(economy) {
  const { trade, code } = economy;
  const pointsOf = (direction) =>
    knownYears(trade, direction.ofAll, ...direction.with(WORLD)).filter(([, share]) => share > 0);
  const directions = economy.directions.filter((direction) => pointsOf(direction).length > 1);
  if (directions.length === 0) {
    return null;
  }
  const [lead] = directions;
  const marks = bandsFirst(directions.flatMap((direction) => totalMarks(trade, direction.ofAll, direction)));
  const rowsOf = (direction) => fanRows(direction.noun, trade, direction.ofAll, ...direction.with(WORLD));
  const height = forMedium(economy, { screen: 150, paper: 135 });
  return figureOf({
    name: `${code}_share_of_all_trade`,
    title: `Its share of ${wordForAll(lead.noun)} ${movedInWords(pointsOf(lead), finePercent)}`,
    caption: "A share takes out the growth that all trade has in common.",
    chart: { height, panels: [{ x: { years: true }, y: { percent: true, include: [0] }, marks }] },
    rows: [["direction", ...FAN_COLUMNS], ...directions.flatMap(rowsOf)],
  });
}

// The panels share their axes, so that they can be compared.
function partnerSharesFigure(economy, direction) {
  const { trade, code } = economy;
  const { measure, partner, noun, color } = direction;
  const sides = direction.partners.slice(0, forMedium(economy, PARTNERS_DRAWN)).map((one) => sidesByCode.get(one.code));
  const marks = sides.map((side) => fanMarks(trade, measure, ...direction.with(side.code), { color }));
  const data = marks.flat().flatMap((mark) => mark.data.filter(({ y }) => Number.isFinite(y)));
  if (new Set(data.map(({ x }) => x)).size < 2) {
    return null;
  }
  const x = { years: true, include: d3.extent(data, (datum) => datum.x) };
  const y = { percent: true, include: [0, d3.max(data, (datum) => datum.toY ?? datum.y)] };
  const moved = movedInWords(knownYears(trade, measure, ...direction.with(sides[0].code)), percent);
  const rows = sides.flatMap((side) => fanRows(side.name, trade, measure, ...direction.with(side.code)));
  return figureOf({
    name: `${code}_${partner}_shares`,
    title: `The share of ${sides[0].named} in its ${noun} ${moved}`,
    caption: `The shares of its largest ${partner}s of ${direction.year}. ${fanCaption(marks.flat())}`,
    chart: {
      columns: forMedium(economy, { screen: 3, paper: 4 }),
      height: forMedium(economy, { screen: 95, paper: 80 }),
      panels: sides.map(({ name }, k) => ({ title: name, x, y, marks: marks[k] })),
    },
    rows: [[partner, ...FAN_COLUMNS], ...rows],
  });
}
