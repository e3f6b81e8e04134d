// The drawings of the network's view, and that of the paper's group. Package reports describes their data.

const YEAR_DURATION = 600; // milliseconds, while the years play

function communityLegend(communities) {
  const key = communities.map(({ name, color, minor }) => ({
    kind: "boxes",
    name: minor ? "Smaller communities" : name,
    color,
  }));
  return legendOf({ key });
}

// One year on a map whose land is drawn once, since only its colours change.
function yearOnMap(map, { flows, communities = [] }, description) {
  const members = communities.flatMap((community) =>
    community.members.map((node) => [site.sides[node].code, community]),
  );
  const communityOf = new Map(members.filter(([code]) => map.at(code)));
  map.paint(new Map([...communityOf].map(([code, { color }]) => [code, color])));

  const { layer, stops, ends } = flowLayer(map, flows.map(flowOf), COLOURS.ink);
  map.svg.replaceChildren(map.svg.firstChild, layer);
  for (const code of new Set([...ends.map((side) => side.code), ...communityOf.keys()])) {
    const community = communityOf.get(code);
    const lines = community ? [{ text: `Community: ${community.name}`, color: community.color }] : [];
    stops.push(economyStop(map, code, lines));
  }
  const drawing = readable(map.svg, description, stops, stopUnderPointer(stops));
  return element("div", {}, drawing, communityLegend(communities));
}

// A slider and a button that plays it. They call `show` with a year's place.
function yearControls(years, start, show) {
  const last = years.length - 1;
  const slider = element("input", { type: "range", min: 0, max: last, value: start, "aria-label": "Year" });
  const label = element("span", { class: "year", "aria-hidden": "true" });
  const button = element("button", { type: "button" }, "Play");
  let timer = null;

  const mark = () => {
    label.textContent = years[slider.value];
    slider.ariaValueText = years[slider.value];
  };
  const moveTo = (place) => {
    slider.value = place;
    mark();
    show(place);
  };
  const pause = () => {
    clearInterval(timer);
    timer = null;
    button.textContent = "Play";
  };
  const advance = () => {
    if (slider.offsetParent) {
      moveTo((slider.valueAsNumber + 1) % years.length);
    }
    if (!slider.offsetParent || slider.valueAsNumber === last) {
      pause(); // at the end, or out of sight
    }
  };
  const play = () => {
    timer = setInterval(advance, YEAR_DURATION);
    button.textContent = "Pause";
    advance();
  };
  button.addEventListener("click", () => (timer ? pause() : play()));
  slider.addEventListener("input", () => {
    pause();
    moveTo(slider.valueAsNumber);
  });
  mark();
  return element("div", { class: "years" }, button, slider, label);
}

// The chosen year is kept in the data, so that it outlasts a change of width.
drawings.networkYears = (data, width, description) => {
  const { area, years } = data;
  const map = area && baseMap(area, width, Math.round(MAP_ASPECT * width));
  const stage = element("div", {});
  const show = (place) => {
    const year = years[place];
    const text = `${year.year}. ${description}`;
    stage.replaceChildren(map ? yearOnMap(map, year, text) : flowBars(year.flows.map(flowOf), width, text));
    const figure = stage.closest("figure");
    if (figure) {
      const caption = figure.querySelector("figcaption");
      caption.replaceChildren(`${year.note} ${data.key} `, caption.querySelector(".download"));
      figure.querySelector(".title").textContent = year.title;
    }
    data.shown = place;
  };
  show(data.shown ?? years.length - 1);
  const controls = years.length > 1 && yearControls(years.map(({ year }) => year), data.shown, show);
  return element("div", {}, controls, stage);
};

drawings.regionMatrix = (cells, width, description) => {
  const rowHeight = 46;
  const regions = [...new Set(cells.map(({ from }) => from))];
  const place = { x: "to", y: "from" };
  const svg = Plot.plot({
    width,
    height: rowHeight * (regions.length + 1),
    marginTop: rowHeight - 6,
    marginLeft: widthOfTexts(regions) + 12,
    marginRight: 0,
    marginBottom: 0,
    padding: 0.04,
    style: { font: `${CHART_FONT}px var(--sans)`, color: COLOURS.ink },
    x: { domain: regions, axis: "top", label: null, tickSize: 0, tickFormat: (region) => `To\n${region}` },
    y: { domain: regions, label: null, tickSize: 0, tickFormat: (region) => `From\n${region}` },
    color: { type: "identity" },
    marks: [
      Plot.cell(cells, { ...place, fill: "color" }),
      Plot.text(cells, { ...place, text: ({ share }) => percent(share) }),
    ],
  });
  const middle = (scale, region) => svg.scale(scale).apply(region) + svg.scale(scale).bandwidth / 2;
  const stops = cells.map(({ from, to, value, share, linked }) => ({
    x: middle("x", to),
    y: middle("y", from),
    heading: from === to ? `Within ${from}` : `${from} to ${to}`,
    lines: [{ text: amount(value) }, { text: `${percent(share)} of trade` }],
    address: linked ? corridorAddress(from, to) : undefined,
  }));
  return readable(svg, description, stops);
};

// As chart.Network: the members on a circle, and heavy arrows dark and over the light ones.
drawings.groupNetwork = ({ members, flows: packed }, width, description) => {
  const strongShare = 0.2;
  const sides = members.map((node) => site.sides[node]);
  const nameRoom = Math.min(widthOfTexts(sides.map(({ name }) => name)), 0.2 * width);
  const radius = Math.min(width / 2 - nameRoom - 12, 190);
  const height = 2 * radius + 70;
  const at = (side, distance = radius) => {
    const [x, y] = d3.pointRadial((2 * Math.PI * (sides.indexOf(side) + 0.5)) / sides.length, distance);
    return [width / 2 + x, height / 2 + y];
  };

  const flows = packed.map(flowOf);
  const shape = { bendShare: 0.16, mostBend: 34, clearance: 13 };
  const arrows = flows.map((flow, k) => {
    const share = flow.value / flows[0].value;
    const { d, x, y } = curvedArrow(at(flow.from), at(flow.to), Math.max((share * radius) / 11, 0.4), shape);
    const fill = share > strongShare ? COLOURS.blue : COLOURS.pale;
    const stop = { ...flowStop(flow, `${percent(flow.value)} of the exporter's sales`), x, y };
    return { stop, path: svgElement("path", { class: "flow opaque", "data-stop": k, d, fill }) };
  });
  const nodes = sides.flatMap((side) => {
    const [cx, cy] = at(side);
    const [x, y] = at(side, radius + 14);
    const lines = widthOfTexts([side.name]) > nameRoom ? side.name.split(" ") : [side.name];
    const firstBaseline = y + MAP_FONT * (0.85 - lines.length / 2);
    const rows = lines.map((line, k) => svgElement("tspan", { x, y: firstBaseline + MAP_FONT * k }, line));
    const anchor = x < width / 2 - 1 ? "end" : "start";
    const name = svgElement("text", { "font-size": MAP_FONT, "text-anchor": anchor }, ...rows);
    return [svgElement("circle", { class: "place", cx, cy, r: 5 }), name];
  });
  const frame = { class: "map", width, height, viewBox: `0 0 ${width} ${height}` };
  const svg = svgElement("svg", frame, ...arrows.map(({ path }) => path).reverse(), ...nodes);
  const stops = arrows.map(({ stop }) => stop);
  return readable(svg, description, stops, stopUnderPointer(stops));
};
