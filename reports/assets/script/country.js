// The view of one economy. The type explorer in package reports describes its data.

let explorer = null;

widgets.explorer = (box, data) => {
  explorer = { box, ...data };
};

function sharesFigure(partners, title) {
  const panelOf = ({ name, shares, fan = [] }) => ({
    title: name,
    x: { years: true },
    y: { percent: true, include: [0] },
    marks: [
      { kind: "band", name: "90% range", color: COLOURS.pale, data: fan.map(([x, y, , toY]) => ({ x, y, toY })) },
      { kind: "dashes", name: "Median", color: COLOURS.blue, data: fan.map(([x, , y]) => ({ x, y })) },
      { kind: "line", name: "Share", color: COLOURS.blue, data: shares.map((y, k) => ({ x: explorer.years[k], y })) },
    ],
  });
  const rows = partners.flatMap(({ name, shares }) => shares.map((share, k) => [name, explorer.years[k], share]));
  const chart = { columns: 3, height: 100, panels: partners.map(panelOf) };
  return figureOf({ name: "shares", title, chart, rows: [["partner", "year", "share"], ...rows] });
}

views.country = (view, [code = explorer.first]) => {
  const country = explorer.countries.find((entry) => entry.code === code);
  if (!country) {
    explorer.box.replaceChildren(element("p", {}, `The data has no whole trade of ${code}.`));
    return undefined;
  }
  const parts = [
    element("h3", {}, country.name),
    element("ul", {}, ...country.lines.map((line) => element("li", {}, line))),
    country.partners && sharesFigure(country.partners, "Its largest markets"),
    country.suppliers && sharesFigure(country.suppliers, "Its largest suppliers"),
  ];
  explorer.box.replaceChildren(element("div", {}, ...parts));
  return country.name;
};
