// Keeps each chart drawn at the width of its box, and makes the figures that only the script has.

// By box: { draw, width }, where draw takes a width and returns an element.
const liveCharts = new WeakMap();

// A box that is not shown has no width, and waits.
function redraw(box) {
  const live = liveCharts.get(box);
  const width = box.clientWidth;
  if (live && width > 0 && width !== live.width) {
    live.width = width;
    box.replaceChildren(live.draw(width));
  }
}

function redrawCharts() {
  document.querySelectorAll(".shown .chart").forEach(redraw);
}

// Gives a box a new drawing. It appears at once if the box is shown, and otherwise with the next redrawCharts.
function keepDrawn(box, draw) {
  liveCharts.set(box, { draw });
  redraw(box);
  return box;
}

// For a chart that package reports described.
function enlivenChart(box) {
  const [chart, data] = dataIn(box);
  const { alt, drawing } = box.dataset;
  if (drawing) {
    keepDrawn(box, (width) => element("div", {}, legendOf(chart), drawings[drawing](data, width, alt)));
  } else {
    keepDrawn(box, (width) => drawChart(chart, width, alt));
  }
}

// Downloads

const BYTE_ORDER_MARK = "\uFEFF"; // without it, Excel misreads accents

// As spreadsheet.EscapeFormulas in Go: an apostrophe wherever a spreadsheet could see a formula begin.
function escapeFormulas(label) {
  return label.replace(/(?<=(?:^|[;\t\r\n])[ "]*)(?=[=+\-@＝＋－＠])/g, "'");
}

function csvField(value) {
  if (typeof value === "string") {
    return `"${escapeFormulas(value).replaceAll('"', '""')}"`;
  }
  return Number.isFinite(value) ? value : "";
}

// The first row has the columns' names.
function downloadLink(name, title, [columns, ...rows]) {
  const header = site.synthetic ? [...columns, "synthetic"] : columns;
  const lines = rows.map((row) => [...row.map(csvField), ...(site.synthetic ? ["true"] : [])]);
  const text = BYTE_ORDER_MARK + [header, ...lines].map((line) => `${line.join(",")}\n`).join("");
  const attributes = {
    class: "download",
    download: `${name.replace(/[^\w-]/g, "_")}.csv`,
    href: `data:text/csv;charset=utf-8,${encodeURIComponent(text)}`,
    "aria-label": `Data (CSV): ${title}`,
  };
  return element("a", attributes, "Data (CSV)");
}

// A figure like those of package reports. Its rows are for downloadLink.
function figureOf({ name, title, caption = "", chart, rows }) {
  const box = keepDrawn(element("div", { class: "chart" }), (width) => drawChart(chart, width, title));
  return element(
    "figure",
    { "data-figure": name },
    element("p", { class: "title" }, title),
    box,
    element("figcaption", {}, `${caption} `, downloadLink(name, title, rows)),
  );
}
