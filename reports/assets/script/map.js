// Maps: the land, the arrows of flows, and the names of their ends. The type atlas in package reports has the land.

const MAP_ASPECT = 0.45; // height over width, as chart.MapAspect
const MAP_FONT = 12;
const NARROW_MAP = 560; // pixels; a narrower map has smaller type and thinner arrows
const PLACE_RADIUS = 2.6;
const SMALL_ECONOMY_RADIUS = 3;

let unpackedAtlas = null;

// Rings become lists of [x, y].
function atlas() {
  if (!unpackedAtlas) {
    unpackedAtlas = JSON.parse(document.getElementById("atlas").textContent);
    const along = (steps, parity) => d3.cumsum(steps.filter((step, k) => k % 2 === parity));
    for (const shape of unpackedAtlas.shapes) {
      shape.rings = shape.rings.map((steps) => d3.zip(along(steps, 0), along(steps, 1)));
    }
  }
  return unpackedAtlas;
}

// Returns a function from the atlas's points to pixels, which fits a window as chart.Window does.
function mapProjection({ left, right, bottom, top }, width, height) {
  const { grid, world } = atlas();
  const scale = Math.min(width / (right - left), height / (top - bottom));
  const startOf = (low, high, shown, least, most) => {
    const centred = (low + high - shown) / 2;
    return shown >= most - least ? (least + most - shown) / 2 : Math.min(Math.max(centred, least), most - shown);
  };
  const west = startOf(left, right, width / scale, world.left, world.right);
  const south = startOf(bottom, top, height / scale, world.bottom, world.top);
  return ([x, y]) => [scale * (x / grid - west), height - scale * (y / grid - south)];
}

// A map without data: { svg, width, height, at, paint }. `at` gives an economy's pixels, if it has a place.
function baseMap(area, width, height) {
  const { shapes, places } = atlas();
  const project = mapProjection(area, width, height);
  const line = d3.line().curve(d3.curveLinearClosed).digits(1);
  const outlined = shapes.filter(({ rings }) => rings[0].length > 1);
  const outlines = outlined.map(({ code = "", rings }) =>
    svgElement("path", { "data-code": code, d: rings.map((ring) => line(ring.map(project))).join("") }),
  );
  const dots = svgElement("g", {});
  const land = svgElement("svg", { class: "land", width, height }, ...outlines, dots);
  const svg = svgElement("svg", { class: "map", width, height, viewBox: `0 0 ${width} ${height}` }, land);
  const at = (code) => (Object.hasOwn(places, code) ? project(places[code]) : undefined);

  // Takes a Map from codes to colours. An economy without an outline becomes a dot.
  const hasOutline = new Set(outlined.map(({ code }) => code));
  const paint = (colours) => {
    for (const outline of outlines) {
      const { code } = outline.dataset;
      outline.setAttribute("fill", (at(code) && colours.get(code)) || COLOURS.faint);
    }
    const r = width < NARROW_MAP ? SMALL_ECONOMY_RADIUS / 2 : SMALL_ECONOMY_RADIUS;
    const small = [...colours].filter(([code]) => !hasOutline.has(code) && at(code));
    const dotOf = ([code, fill]) =>
      svgElement("circle", { "data-code": code, cx: at(code)[0], cy: at(code)[1], r, fill });
    dots.replaceChildren(...small.map(dotOf));
  };
  paint(new Map());
  return { svg, width, height, at, paint };
}

// The outline of an arrow that bends to the right, so that the two directions of a pair lie apart, and its middle.
// The shape is as arrowShape in package chart.
function curvedArrow([x0, y0], [x1, y1], thickness, { bendShare, mostBend, bendsLeft, clearance }) {
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  const bend = (bendsLeft ? -1 : 1) * Math.min(bendShare, mostBend / length);
  const control = [(x0 + x1) / 2 - bend * (y1 - y0), (y0 + y1) / 2 + bend * (x1 - x0)];
  const beside = (t, offset) => {
    const [ax, ay] = d3.interpolateArray([x0, y0], control)(t);
    const [bx, by] = d3.interpolateArray(control, [x1, y1])(t);
    const across = offset / (Math.hypot(bx - ax, by - ay) || 1);
    return [ax + t * (bx - ax) - across * (by - ay), ay + t * (by - ay) + across * (bx - ax)];
  };
  const tail = Math.min(clearance / length, 0.2);
  const neck = Math.max(1 - tail - (5 + 1.1 * thickness) / length, 0.45);
  const shaft = d3.quantize(d3.interpolateNumber(tail, neck), 24);
  const barb = 2 + 0.85 * thickness;
  const outline = [
    ...shaft.map((t) => beside(t, thickness / 2)),
    beside(neck, barb),
    beside(1 - tail, 0),
    beside(neck, -barb),
    ...shaft.reverse().map((t) => beside(t, -thickness / 2)),
  ];
  const [x, y] = beside(0.5, 0);
  return { d: d3.line().curve(d3.curveLinearClosed).digits(1)(outline), x, y };
}

// The directions in which a name is tried, the best first, and the distances. A far one gets a line to its dot.
const NAME_SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1], [1, -1], [-1, 1], [-1, -1], [1, 1]];
const NAME_GAPS = [7, 20];

// Sets each name where it covers no dot and no other name, earlier ones first.
function placeNames(map, sides) {
  const isNarrow = map.width < NARROW_MAP;
  const size = isNarrow ? MAP_FONT - 2 : MAP_FONT;
  const taken = sides.map(({ code }) => map.at(code)).map(([x, y]) => ({ x, y, reach: 4, rise: 4 }));
  const isFree = ({ x, y, reach, rise }) =>
    Math.min(x - reach, map.width - x - reach, y - rise, map.height - y - rise) >= 0 &&
    taken.every((other) => Math.abs(x - other.x) >= reach + other.reach || Math.abs(y - other.y) >= rise + other.rise);

  return sides.flatMap(({ code, name }) => {
    const [x, y] = map.at(code);
    const reach = (widthOfTexts([name]) * size) / CHART_FONT / 2;
    const rise = size / 2 + 1;
    const boxAt = (gap, [dx, dy]) => {
      return { x: x + dx * (reach + gap), y: y + dy * (rise + gap), reach, rise, gap, dx, dy };
    };
    const box = d3.cross(isNarrow ? NAME_GAPS.slice(0, 1) : NAME_GAPS, NAME_SIDES, boxAt).find(isFree);
    if (!box) {
      return [];
    }
    taken.push(box);
    const end = [x + box.dx * box.gap, y + box.dy * box.gap];
    const anchor = { x: end[0], y: box.y, "text-anchor": ["end", "middle", "start"][box.dx + 1] };
    return [
      box.gap > NAME_GAPS[0] && svgElement("path", { class: "leader", d: d3.line()([[x, y], end]) }),
      svgElement("text", { ...anchor, dy: "0.35em", "font-size": size, "data-code": code }, name),
    ];
  });
}

// [exporter, importer, value], by the places of the sides, as an object.
function flowOf([from, to, value]) {
  return { from: site.sides[from], to: site.sides[to], value };
}

function flowStop({ from, to }, text) {
  return { heading: `${from.name} to ${to.name}`, lines: [{ text }], address: corridorAddress(from.code, to.code) };
}

function economyStop(map, code, lines) {
  const side = sidesByCode.get(code);
  const [x, y] = map.at(code);
  return { x, y, code, heading: side.name, lines, address: side.brief ? countryAddress(code) : undefined };
}

// Finds the stop of the arrow, the name or the land under the pointer.
function stopUnderPointer(stops) {
  return ({ target: { dataset } }) => stops[dataset.stop] ?? stops.find(({ code }) => code && code === dataset.code);
}

// As flowShape in package chart, which gives the reason.
function flowShape(map, from, to) {
  const longSpan = 2.4;
  const { grid, places } = atlas();
  const [[fromX, fromY], [toX, toY]] = [places[from], places[to]];
  const isLong = Math.min(fromY, toY) >= 0 && Math.abs(toX - fromX) > longSpan * grid;
  return {
    bendShare: 0.3,
    mostBend: 0.1 * map.width * (isLong && toX > fromX ? 1.8 : 1),
    bendsLeft: isLong && toX < fromX,
    clearance: PLACE_RADIUS + 1.5,
  };
}

// Draws flows, the largest first, over a map. Returns the layer, the flows' stops and the sides at their ends.
function flowLayer(map, flows, fill) {
  const widest = Math.max(map.width / 95, 5);
  const arrows = flows.map(({ from, to, value }) => {
    const thickness = Math.max((widest * value) / flows[0].value, 0.8);
    return curvedArrow(map.at(from.code), map.at(to.code), thickness, flowShape(map, from.code, to.code));
  });
  const ends = [...new Set(flows.flatMap(({ from, to }) => [from, to]))];
  const r = map.width < NARROW_MAP ? PLACE_RADIUS - 1 : PLACE_RADIUS;
  const dotOf = ({ code }) =>
    svgElement("circle", { class: "place", "data-code": code, cx: map.at(code)[0], cy: map.at(code)[1], r });
  const layer = svgElement(
    "g",
    {},
    ...arrows.map(({ d }, k) => svgElement("path", { class: "flow", "data-stop": k, d, fill })),
    ...placeNames(map, ends),
    ...ends.map(dotOf),
  );
  const stops = flows.map((flow, k) => ({ ...flowStop(flow, amount(flow.value)), x: arrows[k].x, y: arrows[k].y }));
  return { layer, stops, ends };
}

// Stands in for a map, where the labels are on none.
function flowBars(flows, width, description) {
  const rowHeight = 19; // points
  const halfThickness = 0.34; // of a row
  const data = flows.map(({ from, to, value }, row) => ({
    x: 0,
    toX: value,
    y: row - halfThickness,
    toY: row + halfThickness,
    address: corridorAddress(from.code, to.code),
  }));
  const names = flows.map(({ from, to }) => `${from.name} to ${to.name}`);
  const panel = { x: { amount: true }, y: { names }, marks: [{ kind: "boxes", color: COLOURS.blue, data }] };
  return drawChart({ height: rowHeight * (flows.length + 1), panels: [panel] }, width, description);
}

drawings.shadedMap = (economies, width, description) => {
  const map = baseMap(atlas().world, width, Math.round(MAP_ASPECT * width));
  map.paint(new Map(economies.map(({ code, color }) => [code, color])));
  const unsorted = economies.map(({ code, color, tip }) => economyStop(map, code, [{ text: tip, color }]));
  const stops = d3.sort(unsorted, ({ heading }) => heading);
  return readable(map.svg, description, stops, stopUnderPointer(stops));
};
