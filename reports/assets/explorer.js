
const explorer = JSON.parse(document.getElementById("explorer-data").textContent);
const search = document.getElementById("country-search");
const linkTo = (country) => `#country=${encodeURIComponent(country.code)}`;
const percent = (share) => `${(100 * share).toFixed(share > 0 && share < 0.00995 ? 2 : 1)}%`;
let shown = null;

function roundStep(range, most) {
  const unit = 10 ** Math.floor(Math.log10(range / most));
  return unit * [1, 2, 5, 10].find((multiple) => range / (unit * multiple) <= most);
}

function fanChart(partner, description) {
  const [width, height, left, right, top, bottom] = [260, 140, 40, 14, 8, 20];
  const { years, origin } = explorer;
  const start = partner.shares[years.indexOf(origin)];
  const fan = partner.fan ? [...(start == null ? [] : [[origin, start, start, start]]), ...partner.fan] : [];
  const firstYear = years[partner.shares.findIndex((share) => share !== null)] ?? years[0];
  const span = Math.max(Math.max(years.at(-1), ...fan.map(([year]) => year)) - firstYear, 1);
  const highest = Math.max(...partner.shares, ...fan.map((point) => point[3]), 1e-4);
  const step = roundStep(highest, 4);
  const ceiling = Math.ceil(highest / step - 1e-9) * step;
  const x = (year) => (left + ((year - firstYear) / span) * (width - left - right)).toFixed(1);
  const y = (share) => (height - bottom - (share / ceiling) * (height - top - bottom)).toFixed(1);
  const svg = element("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${partner.name}. ${description}` });
  for (let k = 0; k * step <= ceiling + 1e-9; k++) {
    svg.append(element("path", { class: "rule", d: `M${left} ${y(k * step)}H${width - right}` }));
    svg.append(element("text", { x: left - 4, y: y(k * step), dy: 4, "text-anchor": "end" }, `${+(100 * k * step).toPrecision(6)}%`));
  }
  const stride = Math.max(roundStep(span, 4), 1);
  for (let year = Math.ceil(firstYear / stride) * stride; year <= firstYear + span; year += stride) {
    svg.append(element("text", { x: x(year), y: height - 5, "text-anchor": "middle" }, year));
  }
  const through = (points, column) => points.map((point) => `${x(point[0])} ${y(point[column])}`).join("L");
  if (fan.length) {
    svg.append(element("path", { class: "range", d: `M${through(fan, 1)}L${through([...fan].reverse(), 3)}Z` }));
    svg.append(element("path", { class: "median", d: `M${through(fan, 2)}` }));
  }
  const past = partner.shares.map((share, k) => {
    if (share === null) return "";
    return partner.shares[k - 1] == null ? `M${x(years[k])} ${y(share)}h0` : `L${x(years[k])} ${y(share)}`;
  });
  svg.append(element("path", { class: "past", d: past.join("") }));
  return svg;
}

function partnerPanel(partner) {
  const latest = partner.shares.findLastIndex((share) => share !== null);
  const lines = latest < 0 ? [] : [`${explorer.years[latest]}: ${percent(partner.shares[latest])}`];
  for (const [year, low, median, high] of partner.fan ?? []) lines.push(`${year}: ${percent(median)} (${percent(low)} to ${percent(high)})`);
  return element("div", {}, element("p", { class: "title" }, partner.name), fanChart(partner, lines.join("; ")), ...lines.map((line) => element("p", {}, line)));
}

function csvOf(country) {
  const rows = [["market", "year", "share", "q05", "q50", "q95"]];
  for (const partner of country.partners) {
    const name = `"${(partner.safe ?? partner.name).replaceAll('"', '""')}"`;
    partner.shares.forEach((share, k) => rows.push([name, explorer.years[k], share ?? "", "", "", ""]));
    for (const [year, ...quantiles] of partner.fan ?? []) rows.push([name, year, "", ...quantiles]);
  }
  if (explorer.synthetic) rows.forEach((row, k) => row.push(k ? "true" : "synthetic"));
  return `data:text/csv;charset=utf-8,${encodeURIComponent(`\uFEFF${rows.map((row) => row.join(",")).join("\n")}\n`)}`;
}

function partnersFigure(country) {
  const forecast = country.partners[0].fan ? " The orange line is the median forecast and the shade its 90% range." : "";
  const download = element("a", { class: "download", download: `markets_${country.code.replace(/\W/g, "_")}.csv`, href: csvOf(country) }, "Data (CSV)");
  return element("figure", {},
    element("p", { class: "title" }, "Its largest markets, as shares of its exports ", explorer.synthetic ? element("span", { class: "mark" }, "synthetic") : ""),
    element("div", { class: "fans" }, ...country.partners.map(partnerPanel)),
    element("figcaption", {}, `Each panel has its own scale.${forecast} `, download));
}

function show(country) {
  shown = country;
  const list = (lines) => element("ul", {}, ...lines.map((line) => element("li", {}, line)));
  const chances = (title, lines) => (lines ? [element("div", {}, element("p", { class: "title" }, title), list(lines))] : []);
  document.getElementById("country").replaceChildren(
    element("h3", { tabindex: -1 }, country.name === country.code ? country.name : `${country.name} (${country.code})`),
    list(country.lines),
    country.partners ? partnersFigure(country) : "",
    element("div", { class: "chances" }, ...chances("Markets most likely to open", country.opening), ...chances("Markets most likely to close", country.closing)),
  );
  listMatches();
}

function matches() {
  const wanted = plain(search.value);
  const rank = ({ code, name, source = "" }) => [plain(code) === wanted, plain(name).startsWith(wanted), plain(`${name} ${code} ${source}`).includes(wanted)].indexOf(true);
  return explorer.countries.map((country) => ({ country, rank: rank(country) })).filter((m) => m.rank >= 0).sort((a, b) => a.rank - b.rank).map((m) => m.country);
}

// Only the first few links are tab stops, so that the keyboard gets past the list.
function listMatches() {
  const found = matches();
  const link = (country, k) => element("a", { href: linkTo(country), tabindex: k < 8 ? 0 : -1, ...(country === shown && { "aria-current": "true" }) }, country.name);
  document.getElementById("country-matches").replaceChildren(...found.map((country, k) => element("li", {}, link(country, k))));
  document.getElementById("country-count").textContent = found.length ? `${found.length} of ${explorer.countries.length}; Enter opens the first.` : "No economy matches.";
}

function follow(hash) {
  const code = new URLSearchParams(hash.slice(1)).get("country");
  const country = explorer.countries.find((candidate) => candidate.code === code);
  if (!country) return false;
  show(country);
  document.getElementById("explorer").scrollIntoView();
  document.querySelector("#country h3").focus({ preventScroll: true });
  return true;
}

document.getElementById("explorer-body").hidden = false;
search.addEventListener("input", listMatches);
search.addEventListener("keydown", (event) => {
  const [best] = event.key === "Enter" ? matches() : [];
  if (best) location.hash = linkTo(best);
});
window.addEventListener("hashchange", () => follow(location.hash));
document.addEventListener("click", ({ target }) => target.hash && target.hash === location.hash && follow(target.hash)); // no hashchange comes then
if (!follow(location.hash)) show(explorer.countries.find((country) => country.code === explorer.first));
