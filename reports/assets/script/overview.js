// The drawings of the first screen. The types flowsDrawing and glance in package reports describe their data.

const OVERVIEW_MAP_ASPECT = 0.39; // as overviewMapAspect
const NARROW_MAP_ASPECT = 0.56;
const TRADING_LAND = "#d3dde5"; // the colour of an economy at an arrow's end
const GLANCE_HEIGHT = 86; // points
const GLANCE_LINE_HEIGHT = 12; // of a legend or an axis's label, which the chart makes room for

drawings.largestFlows = ({ area, flows, totals }, width, description) => {
  if (!area) {
    return flowBars(flows.map(flowOf), width, description);
  }
  const aspect = width < NARROW_MAP ? NARROW_MAP_ASPECT : OVERVIEW_MAP_ASPECT;
  const map = baseMap(area, width, Math.round(aspect * width));
  const { layer, stops, ends } = flowLayer(map, flows.map(flowOf), COLOURS.blue);
  map.paint(new Map(ends.map(({ code }) => [code, TRADING_LAND])));
  map.svg.append(layer);
  for (const side of ends) {
    const lines = (totals[site.sides.indexOf(side)] ?? []).map((text) => ({ text }));
    stops.push(economyStop(map, side.code, lines));
  }
  return readable(map.svg, description, stops, stopUnderPointer(stops));
};

drawings.glance = ({ chart: { key, panels: [panel] }, amounts }, width, description) => {
  const extraLines = [key, panel.x.label].filter(Boolean).length;
  const chart = {
    legend: false,
    height: GLANCE_HEIGHT - GLANCE_LINE_HEIGHT * extraLines,
    panels: [{ ...panel, y: { ...panel.y, amount: amounts } }],
  };
  return element("div", {}, legendOf({ key }), drawChart(chart, width, description));
};
