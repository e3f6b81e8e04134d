// Draws a chart with Observable Plot. A chart is { columns, height, key, panels }, as chart.Description in Go, and the
// script makes its own in the same form. Heights and sizes are in points.

const PIXELS_PER_POINT = 1.5; // more than in print, since the page is wider than a journal's
const PANEL_GAP = 20;
const NARROWEST_PANEL = 210;
const CHART_MARGIN = { top: 8, right: 16, bottom: 24 };
const USUAL_RADIUS = 2;
const USUAL_LINE_WIDTH = 1.4;
const DASHES = "5 4";

function isShown(panel, datum) {
  const fits = (axis, near, far) => hasPlace(axis, near) && (far === undefined || hasPlace(axis, far));
  return fits(panel.x, datum.x, datum.toX) && fits(panel.y, datum.y, datum.toY);
}

// Plot's marks for one of ours. An undefined datum breaks a line or a band, and is otherwise left out.
function plotMarks(panel, mark) {
  const shown = mark.data.filter((datum) => isShown(panel, datum));
  const broken = mark.data.map((datum) => (isShown(panel, datum) ? datum : { x: datum.x, y: NaN, toY: NaN }));
  const r = PIXELS_PER_POINT * (mark.size || USUAL_RADIUS);
  const stroked = { stroke: mark.color, strokeWidth: PIXELS_PER_POINT * (mark.size || USUAL_LINE_WIDTH) };
  const point = { x: "x", y: "y" };
  const ends = { x1: "x", y1: "y", x2: "toX", y2: "toY" };
  switch (mark.kind) {
    case "line": {
      const isAlone = (datum, k) => [k - 1, k + 1].every((beside) => !Number.isFinite(broken[beside]?.y));
      const loneDots = Plot.dot(broken.filter(isAlone), { ...point, fill: mark.color, r: USUAL_RADIUS });
      return [Plot.line(broken, { ...point, ...stroked }), loneDots];
    }
    case "dashes":
      return Plot.line(broken, { ...point, ...stroked, strokeDasharray: DASHES });
    case "band":
      return Plot.areaY(broken, { x: "x", y1: "y", y2: "toY", fill: mark.color });
    case "spans":
      return Plot.link(shown, { ...ends, ...stroked });
    case "boxes":
      return Plot.rect(shown, { ...ends, fill: mark.color });
    case "rings":
      return Plot.dot(shown, { ...point, r, stroke: mark.color });
    case "crosses":
      return Plot.dot(shown, { ...point, r, stroke: mark.color, strokeWidth: 1, symbol: "plus" });
    default:
      return Plot.dot(shown, { ...point, r, fill: mark.color });
  }
}

// Sets each label beside its datum if there is room, earlier ones first.
function addLabels(svg, panel, place, width) {
  const gap = 6;
  const taken = [];
  const overlaps = (a, b) => a.left < b.right && b.left < a.right && Math.abs(a.y - b.y) < CHART_FONT;
  const [leftmost] = svg.scale("x").range;
  const isFree = (box) => box.left > leftmost && box.right < width && !taken.some((other) => overlaps(other, box));
  const labelled = panel.marks.flatMap((mark) => mark.data).filter((datum) => datum.label && isShown(panel, datum));
  for (const datum of labelled) {
    const { x, y } = place(datum.x, datum.y);
    const length = widthOfTexts([datum.label]);
    const places = [x + gap, x - gap - length].map((left) => ({ left, right: left + length, y }));
    const free = places.find(isFree);
    if (free) {
      taken.push(free);
      const anchor = free.left > x ? { x: free.left, "text-anchor": "start" } : { x: free.right, "text-anchor": "end" };
      const halo = { stroke: "white", "stroke-width": 3, "paint-order": "stroke" };
      svg.append(svgElement("text", { ...anchor, ...halo, y, dy: "0.32em", fill: COLOURS.ink }, datum.label));
    }
  }
}

function drawPanel(panel, width, height, description) {
  const shown = panel.marks.flatMap((mark) => mark.data).filter((datum) => isShown(panel, datum));
  const up = verticalAxis(panel.y, shown.flatMap(({ y, toY }) => [y, toY]), width, height);
  const across = numberScale(panel.x, shown.flatMap(({ x, toX }) => [x, toX]), "x", width - up.room);
  const verticalGrid = panel.x.years ? null : Plot.gridX(across.ticks, { stroke: COLOURS.faint, strokeOpacity: 1 });
  const svg = Plot.plot({
    width,
    height,
    marginTop: CHART_MARGIN.top,
    marginRight: CHART_MARGIN.right,
    marginBottom: CHART_MARGIN.bottom,
    marginLeft: up.room,
    style: { font: `${CHART_FONT}px var(--sans)`, color: COLOURS.grey },
    x: across,
    y: up.scale,
    marks: [verticalGrid, ...up.marks, ...panel.marks.map((mark) => plotMarks(panel, mark))],
  });
  const [toX, toY] = [svg.scale("x").apply, svg.scale("y").apply];
  const place = (x, y) => ({ x: toX(x), y: toY(y) });
  if (!panel.y.names) {
    addLabels(svg, panel, place, width);
  }
  const title = panel.title && element("p", { class: "panel-title" }, panel.title);
  const yLabel = panel.y.label && element("p", { class: "axis-label" }, panel.y.label);
  const xLabel = panel.x.label && element("p", { class: "axis-label across" }, panel.x.label);
  const drawing = readable(svg, panel.title ? `${panel.title}. ${description}` : description, stopsOf(panel, place));
  return element("div", { class: "panel" }, title, yLabel, drawing, xLabel);
}

function swatchOf({ kind, color }) {
  const stroked = { stroke: color, fill: "none", "stroke-width": 2 };
  const area = ["rect", { x: 2, y: 1, width: 16, height: 9, fill: color }];
  const line = ["path", { ...stroked, d: "M0 6H20", "stroke-dasharray": kind === "dashes" ? DASHES : "none" }];
  const shapes = {
    boxes: area,
    band: area,
    dots: ["circle", { cx: 10, cy: 6, r: 4, fill: color }],
    rings: ["circle", { ...stroked, cx: 10, cy: 6, r: 3.5 }],
    crosses: ["path", { ...stroked, d: "M5 6H15M10 1V11" }],
  };
  return svgElement("svg", { width: 20, height: 11, "aria-hidden": "true" }, svgElement(...(shapes[kind] ?? line)));
}

// The chart's key, and then its marks that have a name and data. `legend: false` leaves all out.
function legendOf({ key = [], panels = [], legend = true }) {
  const marks = panels.flatMap((panel) => panel.marks).filter((mark) => mark.name && mark.data.length > 0);
  const entries = d3.rollups([...key, ...marks], ([first]) => first, (mark) => mark.name);
  const items = entries.map(([name, mark]) => element("li", {}, swatchOf(mark), name));
  return legend && items.length > 0 && element("ul", { class: "legend" }, ...items);
}

function drawChart(chart, width, description) {
  const roomFor = Math.max(Math.floor((width + PANEL_GAP) / (NARROWEST_PANEL + PANEL_GAP)), 1);
  const columns = Math.min(chart.columns ?? 1, chart.panels.length, roomFor);
  const panelWidth = Math.floor((width - PANEL_GAP * (columns - 1)) / columns);
  const height = PIXELS_PER_POINT * chart.height;
  const panels = chart.panels.map((panel) => drawPanel(panel, panelWidth, height, description));
  const style = `grid-template-columns: repeat(${columns}, minmax(0, 1fr))`;
  return element("div", {}, legendOf(chart), element("div", { class: "panels", style }, ...panels));
}
