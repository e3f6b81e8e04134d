// An economy's partners in ranks: the largest, those that gained and lost, and those that may come or go.

const PARTNERS_RANKED = 10;
const GAINERS_RANKED = 4; // and as many that lost
const LEAST_CHANGE = 0.0005; // a smaller one is written as 0.0 points

function corridorLink(direction, partner) {
  return element("a", { href: corridorAddress(...direction.with(partner)) }, sidesByCode.get(partner).name);
}

// From one place to another, each a part of the cell's width.
function rankBar(from, to, color) {
  const [left, width] = [Math.min(from, to), Math.abs(to - from)];
  const style = `margin-left: ${100 * left}%; width: ${100 * width}%; border-color: ${color}`;
  return element("span", { class: "bar", style });
}

// Bars in a table, so that names are links and every value is in sight. A line is { label, bar, figures }.
function rankingFigure({ name, title, caption, columns: [labels, ...columns], lines, rows }) {
  const headers = columns.map((column) => element("th", { scope: "col", class: "n" }, column));
  const head = element("tr", {}, element("th", { scope: "col", colspan: 2 }, labels), ...headers);
  const rowOf = ({ label, bar, figures }) => {
    const cells = figures.map((figure) => element("td", { class: "n" }, figure));
    return element("tr", {}, element("td", {}, ...label), element("td", { class: "bars" }, bar), ...cells);
  };
  const body = element("tbody", {}, ...lines.map(rowOf));
  return element(
    "figure",
    { "data-figure": name },
    element("p", { class: "title" }, title),
    element("table", { class: "ranking", "aria-label": title }, element("thead", {}, head), body),
    element("figcaption", {}, `${caption} `, downloadLink(name, title, rows)),
  );
}

function mainPartnersTitle({ partners, partner, noun, year, count }) {
  const named = 3;
  if (count <= named) {
    return `It had ${count === 1 ? `one ${partner}` : `${count} ${partner}s`} in ${year}`;
  }
  const leading = partners.slice(0, named);
  const share = percent(d3.sum(leading, (one) => one.share));
  const names = inSeries(leading.map(({ code }) => sidesByCode.get(code).named));
  return `${capitalised(names)} had ${share} of its ${noun} in ${year}`;
}

function mainPartnersFigure(economy, direction) {
  const { partners, partner, noun, color, count } = direction;
  const shown = partners.slice(0, PARTNERS_RANKED);
  if (shown.length === 0) {
    return null;
  }
  const rest = percent(Math.max(1 - d3.sum(shown, ({ share }) => share), 0));
  const others = count - shown.length;
  const rowOf = ({ code, value, share }) => [sidesByCode.get(code).name, value, share, site.measure.unit];
  return rankingFigure({
    name: `${economy.code}_${partner}s`,
    title: mainPartnersTitle(direction),
    caption: others > 0 ? `The other ${others === 1 ? partner : `${fixed(others, 0)} ${partner}s`} had ${rest}.` : "",
    columns: [capitalised(partner), "Share", capitalised(site.measure.inMillions ? noun : site.measure.unit)],
    lines: shown.map(({ code, value, share }) => ({
      label: [corridorLink(direction, code)],
      bar: rankBar(0, share / shown[0].share, color),
      figures: [percent(share), briefAmount(value)],
    })),
    rows: [[partner, "value", "share", "unit"], ...partners.map(rowOf)],
  });
}

// Each partner's share in the two years compared, from the greatest gain to the greatest loss.
function shareChanges({ trade, code }, direction) {
  const totals = knownYears(trade, "value", ...direction.with(WORLD)).filter(([, total]) => total > 0);
  const then = totals.length > 1 ? endsCompared(totals)[0][0] : direction.year;
  const sharesOf = (partners) => new Map(partners.map((one) => [one.code, one.share]));
  const [earlier, later] = [trade.partners(code, direction.noun, then), direction.partners].map(sharesOf);
  const changes = [...d3.union(later.keys(), earlier.keys())].map((partner) => {
    const [before, after] = [earlier.get(partner) ?? 0, later.get(partner) ?? 0];
    const isAbsent = (year) => trade.series(...direction.with(partner))[trade.years.indexOf(year)] === null;
    return { partner, before, after, change: after - before, isAbsent: () => [then, direction.year].some(isAbsent) };
  });
  return { then, changes: d3.sort(changes, ({ change }) => -change) };
}

function namedWithEquals(leader, changes) {
  const negligible = 1e-12;
  const others = changes.filter(({ change }) => Math.abs(change - leader.change) < negligible).length - 1;
  const { named } = sidesByCode.get(leader.partner);
  return others === 0 ? named : `${named} (with ${others === 1 ? "one other" : `${others} others`})`;
}

function gainersFigure(economy, direction) {
  const { then, changes } = shareChanges(economy, direction);
  const gainers = changes.filter(({ change }) => change >= LEAST_CHANGE).slice(0, GAINERS_RANKED);
  const losers = changes.filter(({ change }) => change <= -LEAST_CHANGE).slice(-GAINERS_RANKED);
  const shown = [...gainers, ...losers];
  if (shown.length === 0) {
    return null;
  }
  const clauses = [[gainers[0], "gained"], [losers.at(-1), "lost"]]
    .filter(([leader]) => leader)
    .map(([leader, verb]) => `${namedWithEquals(leader, changes)} ${verb} most`);
  const place = d3.scaleLinear(d3.extent([0, ...shown.map(({ change }) => change)]), [0, 1]);
  const absent = shown.some((one) => one.isAbsent()) ? " † Not in the data in one of the two years." : "";
  const rowOf = ({ partner, before, after }) => [sidesByCode.get(partner).name, before, after];
  return rankingFigure({
    name: `${economy.code}_${direction.partner}_changes`,
    title: `Among its ${direction.partner}s, ${inSeries(clauses)} from ${then} to ${direction.year}`,
    caption: `Shares of its ${direction.noun}, and their change in percentage points.${absent}`,
    columns: [capitalised(direction.partner), "Change", String(then), String(direction.year)],
    lines: shown.map(({ partner, before, after, change, isAbsent }) => ({
      label: [corridorLink(direction, partner), isAbsent() && " †"],
      bar: rankBar(place(0), place(change), change > 0 ? direction.color : COLOURS.silver),
      figures: [(change > 0 ? "+" : "") + fixed(100 * change, 1), percent(before), percent(after)],
    })),
    rows: [[direction.partner, `share_${then}`, `share_${direction.year}`], ...changes.map(rowOf)],
  });
}

function likelyChanges({ code, directions, opening = [], closing = [] }) {
  const selling = directions.find(({ noun }) => noun === "exports");
  const figureFor = (verb, links, caption) =>
    selling &&
    links.length > 0 &&
    rankingFigure({
      name: `${code}_markets_to_${verb}`,
      title: `The markets most likely to ${verb} by ${explorer.changesBy}`,
      caption,
      columns: ["Market", "Chance"],
      lines: links.map((link) => ({
        label: [corridorLink(selling, link.code)],
        bar: rankBar(0, link.chance, COLOURS.pale),
        figures: [percent(link.chance)],
      })),
      rows: [["market", "chance"], ...links.map((link) => [sidesByCode.get(link.code).name, link.chance])],
    });
  return [
    figureFor("open", opening, "A market opens when the data shows a sale to it, however small."),
    figureFor("close", closing, "A market closes when the data shows no sale to it."),
  ];
}
