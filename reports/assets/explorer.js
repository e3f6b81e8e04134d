// The country explorer: a search, and the chosen economy's largest markets and suppliers. It uses the helpers of
// tables.js.

// The type explorer in package reports describes this data. A share is a fraction of the economy's exports or
// imports, and null in a year that does not have them whole.
const explorer = JSON.parse(document.getElementById("explorer-data").textContent);

// The two directions of trade, each with its list in an economy's data.
const DIRECTIONS = [
  { list: "partners", partner: "market", noun: "exports" },
  { list: "suppliers", partner: "supplier", noun: "imports" },
];

// A partner's forecasts, by year: the median, and the ends of the 90% range.
function forecastsOf(partner) {
  return (partner.fan ?? []).map(([year, low, median, high]) => ({ year, low, median, high }));
}

// The fan chart of one market

// In the units of the viewBox. The margins hold the ticks' labels.
const FAN_SIZE = { width: 260, height: 140 };
const FAN_MARGIN = { left: 40, right: 14, top: 8, bottom: 20 };
const SHARE_LABEL_GAP = 4; // from the label's end to its rule
const SHARE_LABEL_DROP = 4; // centres the label on its rule
const YEAR_LABEL_RISE = 5; // from the lower edge to the baseline

const MOST_TICK_STEPS = 4;
const SMALLEST_TOP_SHARE = 1e-4; // gives a scale to a market whose shares are all 0
const ROUNDING_SLACK = 1e-9; // keeps a rounding error from adding or losing a tick
const TICK_DIGITS = 6; // hides such an error in a label

// The smallest of 1, 2 and 5 times a power of ten that covers the range in few enough steps.
function roundStep(range) {
  const power = 10 ** Math.floor(Math.log10(range / MOST_TICK_STEPS));
  const isLongEnough = (multiple) => range / (power * multiple) <= MOST_TICK_STEPS;
  return power * [1, 2, 5, 10].find(isLongEnough);
}

// The forecasts, opening from the share in the year they were made from, if that is known.
function fanOf(partner) {
  const forecasts = forecastsOf(partner);
  const start = partner.shares[explorer.years.indexOf(explorer.origin)] ?? null;
  if (forecasts.length === 0 || start === null) {
    return forecasts;
  }
  return [{ year: explorer.origin, low: start, median: start, high: start }, ...forecasts];
}

// Runs from the exporter's first year to the last that is observed or forecast.
function yearAxis(shares, fan) {
  const { years } = explorer;
  const first = years[shares.findIndex((share) => share !== null)] ?? years[0];
  const last = Math.max(years.at(-1), ...fan.map(({ year }) => year));
  const span = Math.max(last - first, 1);
  const step = Math.max(roundStep(span), 1);

  const ticks = [];
  for (let year = Math.ceil(first / step) * step; year <= first + span; year += step) {
    ticks.push(year);
  }
  const length = FAN_SIZE.width - FAN_MARGIN.left - FAN_MARGIN.right;
  const position = (year) => (FAN_MARGIN.left + ((year - first) / span) * length).toFixed(1);
  return { ticks, position };
}

// Runs from 0 to the first tick that nothing exceeds.
function shareAxis(shares, fan) {
  const highest = Math.max(...shares, ...fan.map(({ high }) => high), SMALLEST_TOP_SHARE);
  const step = roundStep(highest);
  const steps = Math.ceil(highest / step - ROUNDING_SLACK);
  const ceiling = steps * step;

  const ticks = Array.from({ length: steps + 1 }, (_, k) => k * step);
  const baseline = FAN_SIZE.height - FAN_MARGIN.bottom;
  const length = baseline - FAN_MARGIN.top;
  const position = (share) => (baseline - (share / ceiling) * length).toFixed(1);
  return { ticks, position };
}

function drawShareTicks(svg, axis) {
  const right = FAN_SIZE.width - FAN_MARGIN.right;
  for (const share of axis.ticks) {
    const y = axis.position(share);
    const label = `${Number((100 * share).toPrecision(TICK_DIGITS))}%`;
    const place = { x: FAN_MARGIN.left - SHARE_LABEL_GAP, y, dy: SHARE_LABEL_DROP, "text-anchor": "end" };
    svg.append(svgElement("path", { class: "rule", d: `M${FAN_MARGIN.left} ${y}H${right}` }));
    svg.append(svgElement("text", place, label));
  }
}

function drawYearTicks(svg, axis) {
  for (const year of axis.ticks) {
    const place = { x: axis.position(year), y: FAN_SIZE.height - YEAR_LABEL_RISE, "text-anchor": "middle" };
    svg.append(svgElement("text", place, year));
  }
}

function drawFan(svg, fan, pointAt) {
  const lows = fan.map(({ year, low }) => pointAt(year, low));
  const highs = fan.map(({ year, high }) => pointAt(year, high));
  const medians = fan.map(({ year, median }) => pointAt(year, median));
  const outline = [...lows, ...highs.reverse()];
  svg.append(svgElement("path", { class: "range", d: `M${outline.join("L")}Z` }));
  svg.append(svgElement("path", { class: "median", d: `M${medians.join("L")}` }));
}

// The line breaks at a year without exports. Each piece starts with "h0", so that a lone year shows as a dot.
function drawPast(svg, shares, pointAt) {
  let path = "";
  for (const [k, share] of shares.entries()) {
    if (share === null) {
      continue;
    }
    const point = pointAt(explorer.years[k], share);
    const startsPiece = k === 0 || shares[k - 1] === null;
    path += startsPiece ? `M${point}h0` : `L${point}`;
  }
  svg.append(svgElement("path", { class: "past", d: path }));
}

function fanChart(partner, description) {
  const fan = fanOf(partner);
  const across = yearAxis(partner.shares, fan);
  const up = shareAxis(partner.shares, fan);
  const pointAt = (year, share) => `${across.position(year)} ${up.position(share)}`;

  const svg = svgElement("svg", {
    viewBox: `0 0 ${FAN_SIZE.width} ${FAN_SIZE.height}`,
    role: "img",
    "aria-label": `${partner.name}. ${description}`,
  });
  drawShareTicks(svg, up);
  drawYearTicks(svg, across);
  if (fan.length > 0) {
    drawFan(svg, fan, pointAt);
  }
  drawPast(svg, partner.shares, pointAt);
  return svg;
}

// The download

const BYTE_ORDER_MARK = "\uFEFF"; // without it, Excel misreads accents

// A row for each year observed, and one for each forecast.
function csvRows(partner) {
  const name = partner.safe ?? partner.name;
  const quoted = `"${name.replaceAll('"', '""')}"`;
  const observed = partner.shares.map((share, k) => [quoted, explorer.years[k], share ?? "", "", "", ""]);
  const forecast = forecastsOf(partner).map(({ year, low, median, high }) => [quoted, year, "", low, median, high]);
  return [...observed, ...forecast];
}

function csvOf(country, direction) {
  const header = [direction.partner, "year", "share", "q05", "q50", "q95"];
  const rows = country[direction.list].flatMap(csvRows);
  if (explorer.synthetic) {
    header.push("synthetic");
    rows.forEach((row) => row.push("true"));
  }
  const lines = [header, ...rows].map((row) => `${row.join(",")}\n`);
  return BYTE_ORDER_MARK + lines.join("");
}

function downloadLink(country, direction) {
  const attributes = {
    class: "download",
    download: `${direction.partner}s_${country.code.replace(/\W/g, "_")}.csv`,
    href: `data:text/csv;charset=utf-8,${encodeURIComponent(csvOf(country, direction))}`,
  };
  return element("a", attributes, "Data (CSV)");
}

// One economy

// As in the rest of the page, a small share has two decimals, and none is rounded to nothing or to all.
const ROUNDS_TO_NOTHING = 0.00005;
const ROUNDS_TO_ONE_PERCENT = 0.00995;
const ROUNDS_TO_ALL = 0.9995;

function percent(share) {
  if (share > 0 && share < ROUNDS_TO_NOTHING) {
    return "<0.01%";
  }
  if (share >= ROUNDS_TO_ALL && share < 1) {
    return ">99.9%";
  }
  const decimals = share > 0 && share < ROUNDS_TO_ONE_PERCENT ? 2 : 1;
  return `${(100 * share).toFixed(decimals)}%`;
}

function titleLine(...children) {
  return element("p", { class: "title" }, ...children);
}

function bulletList(lines) {
  return element("ul", {}, ...lines.map((line) => element("li", {}, line)));
}

// The latest share and the forecasts, in words.
function partnerLines(partner) {
  const lines = [];
  const latest = partner.shares.findLastIndex((share) => share !== null);
  if (latest >= 0) {
    lines.push(`${explorer.years[latest]}: ${percent(partner.shares[latest])}`);
  }
  for (const { year, low, median, high } of forecastsOf(partner)) {
    lines.push(`${year}: ${percent(median)} (${percent(low)} to ${percent(high)})`);
  }
  return lines;
}

function partnerPanel(partner) {
  const lines = partnerLines(partner);
  const chart = fanChart(partner, lines.join("; "));
  const paragraphs = lines.map((line) => element("p", {}, line));
  return element("div", {}, titleLine(partner.name), chart, ...paragraphs);
}

function partnersFigure(country, direction) {
  const partners = country[direction.list];
  const title = titleLine(`Its largest ${direction.partner}s, as shares of its ${direction.noun} `);
  if (explorer.synthetic) {
    title.append(element("span", { class: "mark" }, "synthetic"));
  }
  const panels = element("div", { class: "fans" }, ...partners.map(partnerPanel));
  let caption = "Each panel has its own scale. ";
  if (partners[0].fan) {
    caption += "The orange line is the median forecast and the shade its 90% range. ";
  }
  return element("figure", {}, title, panels, element("figcaption", {}, caption, downloadLink(country, direction)));
}

function chancesOf(country) {
  const chances = element("div", { class: "chances" });
  const addList = (title, lines) => chances.append(element("div", {}, titleLine(title), bulletList(lines)));
  if (country.opening) {
    addList("Markets most likely to open", country.opening);
  }
  if (country.closing) {
    addList("Markets most likely to close", country.closing);
  }
  return chances;
}

let shownCountry = null;

function showCountry(country) {
  const heading = country.name === country.code ? country.name : `${country.name} (${country.code})`;
  const parts = [element("h3", { tabindex: -1 }, heading), bulletList(country.lines)];
  const [markets, suppliers] = DIRECTIONS.map((direction) =>
    country[direction.list] ? [partnersFigure(country, direction)] : [],
  );
  parts.push(...markets, chancesOf(country), ...suppliers);
  document.getElementById("country").replaceChildren(...parts);

  shownCountry = country;
  listMatches();
}

// The search

const searchBox = document.getElementById("country-search");

// Only the first few matches are tab stops, so that the keyboard gets past the list.
const MATCHES_WITH_TAB_STOPS = 8;

// The best come first: the economy with that code, then names that start so, then any other that has the text.
function matchingCountries() {
  const wanted = searchable(searchBox.value);
  const testsFromBest = [
    ({ code }) => searchable(code) === wanted,
    ({ name }) => searchable(name).startsWith(wanted),
    ({ name, code, source = "" }) => searchable(`${name} ${code} ${source}`).includes(wanted),
  ];
  const matches = testsFromBest.flatMap((passes) => explorer.countries.filter(passes));
  return [...new Set(matches)];
}

function matchItem(country, rank) {
  const tabindex = rank < MATCHES_WITH_TAB_STOPS ? 0 : -1;
  const link = element("a", { href: hashOf(country), tabindex }, country.name);
  if (country === shownCountry) {
    link.setAttribute("aria-current", "true");
  }
  return element("li", {}, link);
}

function listMatches() {
  const matches = matchingCountries();
  const count = `${matches.length} of ${explorer.countries.length}; Enter opens the first.`;
  document.getElementById("country-matches").replaceChildren(...matches.map(matchItem));
  document.getElementById("country-count").textContent = matches.length > 0 ? count : "No economy matches.";
}

function openBestOnEnter(event) {
  if (event.key !== "Enter") {
    return;
  }
  const [best] = matchingCountries();
  if (best) {
    location.hash = hashOf(best);
  }
}

// The address: #country=CODE chooses the economy, so links, reloading and the back button all work.

function hashOf(country) {
  return `#country=${encodeURIComponent(country.code)}`;
}

function countryWithCode(code) {
  return explorer.countries.find((country) => country.code === code);
}

function countryInAddress() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  return countryWithCode(parameters.get("country"));
}

function followAddress() {
  const country = countryInAddress();
  if (!country) {
    return;
  }
  showCountry(country);
  document.getElementById("explorer").scrollIntoView();
  document.querySelector("#country h3").focus({ preventScroll: true });
}

// A link to the present address fires no hashchange.
function followRepeatedLink({ target }) {
  if (target.hash && target.hash === location.hash) {
    followAddress();
  }
}

function startExplorer() {
  document.getElementById("explorer-body").hidden = false;
  searchBox.addEventListener("input", listMatches);
  searchBox.addEventListener("keydown", openBestOnEnter);
  window.addEventListener("hashchange", followAddress);
  document.addEventListener("click", followRepeatedLink);

  if (countryInAddress()) {
    followAddress();
  } else {
    showCountry(countryWithCode(explorer.first));
  }
}

// A page without any whole trade has no explorer.
if (explorer.countries) {
  startExplorer();
}
