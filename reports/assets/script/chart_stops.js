// What a panel tells of its marks, as the stops of readout.js.

function rangeOn(axis, from, to) {
  if (to === undefined || to === from) {
    return valueOn(axis, from);
  }
  return `${valueOn(axis, Math.min(from, to))} to ${valueOn(axis, Math.max(from, to))}`;
}

// A bar from zero has one value, and any other box or span a range.
function lengthOn(axis, mark, from, to) {
  return mark.kind === "boxes" && from === 0 ? valueOn(axis, to) : rangeOn(axis, from, to);
}

function lineOf(mark, text) {
  return { text: mark.name ? `${mark.name}: ${text}` : text, color: mark.color };
}

function middleOf(from, to) {
  return (from + (to ?? from)) / 2;
}

// One stop for each year, with the marks from the top down.
function stopsByYear(panel, entries, place) {
  const byYear = d3.group(entries, ({ datum }) => Math.round(middleOf(datum.x, datum.toX)));
  return d3.sort(byYear, ([year]) => year).map(([year, inYear]) => {
    const fromTop = d3.sort(inYear, ({ mark }) => mark.kind === "band", ({ datum }) => -datum.y);
    const lines = fromTop.map(({ mark, datum }) =>
      lineOf(mark, datum.tip ?? lengthOn(panel.y, mark, datum.y, datum.toY)),
    );
    return { ...place(year, fromTop[0].datum.y), along: "x", heading: String(year), lines };
  });
}

// One stop for each named row.
function stopsByRow(panel, entries, place) {
  const byRow = d3.group(entries, ({ datum }) => Math.round(middleOf(datum.y, datum.toY)));
  return d3.sort(byRow, ([row]) => row).map(([row, inRow]) => {
    const lines = inRow.map(({ mark, datum }) =>
      lineOf(mark, datum.tip ?? lengthOn(panel.x, mark, datum.x, datum.toX)),
    );
    const { datum } = inRow.at(-1);
    const { address } = datum;
    return { ...place(datum.toX ?? datum.x, row), along: "y", heading: panel.y.names[row], lines, address };
  });
}

// One stop for each datum, from left to right.
function stopsByDatum(panel, entries, place) {
  const labelled = (axis, text) => ({ text: axis.label ? `${axis.label}: ${text}` : text });
  return d3.sort(entries, ({ datum }) => datum.x).map(({ mark, datum }) => {
    const coordinates = [
      labelled(panel.x, lengthOn(panel.x, { kind: "spans" }, datum.x, datum.toX)),
      labelled(panel.y, lengthOn(panel.y, mark, datum.y, datum.toY)),
    ];
    return {
      ...place(middleOf(datum.x, datum.toX), datum.toY ?? datum.y),
      heading: datum.label ?? mark.name ?? panel.title,
      lines: datum.tip ? [{ text: datum.tip }] : coordinates,
      address: datum.address,
    };
  });
}

// A dashed line between two points is a reference, and no data.
function isRule(mark) {
  return mark.kind === "dashes" && mark.data.length === 2 && !mark.data.some(({ tip }) => tip);
}

// A tip of "" keeps a datum silent, as where a forecast sets out from a figure that another mark tells.
function stopsOf(panel, place) {
  const entries = panel.marks
    .filter((mark) => !isRule(mark))
    .flatMap((mark) => mark.data.map((datum) => ({ mark, datum })))
    .filter(({ datum }) => datum.tip !== "" && isShown(panel, datum));
  if (panel.y.names) {
    return stopsByRow(panel, entries, place).filter(({ heading }) => heading !== undefined);
  }
  return panel.x.years ? stopsByYear(panel, entries, place) : stopsByDatum(panel, entries, place);
}
