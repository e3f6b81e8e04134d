// A panel's axes. An axis is { label, log, percent, whole, years, names, include }, as in package chart. One that the
// script makes may also have `amount`, for values in the panel's unit.

const CHART_FONT = 12; // pixels
const LETTER_WIDTH = 0.56 * CHART_FONT; // on average
const TICK_ROOM = { x: 80, y: 42 }; // pixels from one tick to the next
const AXIS_INSET = 6; // keeps marks off the panel's edge
const ROW_NAME_SHARE = 0.44; // of the panel's width, at most
const ROW_HALF_HEIGHT = 0.6;

function hasPlace(axis, value) {
  return Number.isFinite(value) && (!axis.log || value > 0);
}

function tickLabel(axis, value) {
  if (axis.years) {
    return String(value);
  }
  if (axis.percent) {
    return `${short(100 * value)}%`;
  }
  return axis.amount ? tickAmount(value) : abbreviated(value);
}

function valueOn(axis, value) {
  if (axis.years) {
    return String(Math.round(value));
  }
  if (axis.percent) {
    return percent(value);
  }
  if (axis.amount) {
    return amount(value);
  }
  return Number.isInteger(value) ? fixed(value, 0) : significant(value);
}

// The range of the values. It is never empty, and on a log axis never reaches 0.
function domainOf(axis, values) {
  const shown = [...values, ...(axis.include ?? [])].filter((value) => hasPlace(axis, value));
  const [low = 1, high = 1] = d3.extent(shown);
  const negligible = 1e-9;
  if (high - low > negligible * Math.abs(high)) {
    return [low, high];
  }
  if (axis.log) {
    return [low / 2, high * 2];
  }
  const padding = axis.years || axis.whole || high === 0 ? 1 : Math.abs(high) / 10;
  return [low === 0 ? 0 : low - padding, high + padding];
}

// Powers of ten, with as many multiples between them as there is room for.
function logTicks([low, high], count) {
  const decades = Math.log10(high / low);
  const multiples = [[1, 2, 5], [1, 3]].find(({ length }) => length * decades <= count + length) ?? [1];
  const stride = Math.ceil(decades / (count + 1));
  const exponents = d3.range(stride * Math.floor(Math.log10(low) / stride), Math.log10(high) + 1, stride);
  const ticks = exponents.flatMap((exponent) => multiples.map((multiple) => Number(`${multiple}e${exponent}`)));
  return ticks.filter((tick) => low <= tick && tick <= high);
}

const SHORT_LOG_RATIO = 6; // a shorter log axis may hold only one of 1, 2 and 5 times a power of ten

function ticksOf(axis, domain, count) {
  if (axis.log && domain[1] > SHORT_LOG_RATIO * domain[0]) {
    return logTicks(domain, count);
  }
  const ticks = d3.ticks(...domain, count);
  return axis.years || axis.whole ? ticks.filter(Number.isInteger) : ticks;
}

// Plot's options for a scale of numbers along "x" or "y", of about that length. A linear vertical one ends on ticks.
function numberScale(axis, values, direction, length) {
  const count = Math.max(length / TICK_ROOM[direction], 2);
  let domain = domainOf(axis, values);
  const endsOnTicks = direction === "y" && !axis.log;
  const ticks = ticksOf(axis, endsOnTicks ? d3.nice(...domain, count) : domain, count);
  const reach = (domain[1] - domain[0]) / 6; // a tick further off than this would only add empty room
  const near = ticks.filter((tick) => tick >= domain[0] - reach && tick <= domain[1] + reach);
  domain = d3.extent([...domain, ...near]);
  return {
    type: axis.log ? "log" : "linear",
    domain,
    ticks: near,
    tickFormat: (value) => tickLabel(axis, value),
    tickSize: direction === "x" ? 4 : 0,
    tickPadding: direction === "x" ? 3 : 6,
    inset: endsOnTicks ? 0 : AXIS_INSET,
    label: null,
  };
}

function widthOfTexts(texts) {
  return Math.ceil(LETTER_WIDTH * (d3.max(texts, (text) => text.length) ?? 0));
}

// The vertical axis: its scale, the marks that draw it, and the room that they need on the left.
function verticalAxis(axis, values, width, height) {
  const gap = 12;
  if (!axis.names) {
    const scale = numberScale(axis, values, "y", height);
    const grid = Plot.gridY(scale.ticks, { stroke: COLOURS.faint, strokeOpacity: 1 });
    return { scale, marks: [grid], room: widthOfTexts(scale.ticks.map(scale.tickFormat)) + gap };
  }
  const room = Math.min(widthOfTexts(axis.names), ROW_NAME_SHARE * width);
  const names = Plot.axisY(d3.range(axis.names.length), {
    text: (row) => axis.names[row],
    lineWidth: room / CHART_FONT,
    tickSize: 0,
    fill: COLOURS.ink,
    label: null,
  });
  const domain = [axis.names.length - 1 + ROW_HALF_HEIGHT, -ROW_HALF_HEIGHT];
  return { scale: { type: "linear", domain, label: null }, marks: [names], room: room + gap };
}
