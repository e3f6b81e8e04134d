// The view of one economy: which one an address means, and the order of its parts. The type explorer in package reports
// describes the data, which adds to that of trade.js.

const QUICK_LINKS = 6;

let explorer = null;
let explorerBeingLoaded = null;

async function loadExplorer(box, packed) {
  const focusFigure = document.getElementById("figure-focus_trade");
  const data = JSON.parse(new TextDecoder().decode(await unzipped(packed)));
  explorer = { ...data, box, focusFigure, byCode: d3.index(data.countries, ({ code }) => code), shown: null };
  addEventListener("beforeprint", layOutBrief);
  matchMedia("print").addEventListener("change", (event) => event.matches && layOutBrief());
}

widgets.explorer = (box, packed) => {
  explorerBeingLoaded = loadExplorer(box, packed);
};

// `ends` gives the exporter and the importer of an economy's trade with a partner. `measure` is the partner's share of
// that trade, and `ofAll` the economy's share of all trade.
const TRADE_DIRECTIONS = [
  {
    noun: "exports",
    trader: "exporter",
    partner: "market",
    color: COLOURS.blue,
    measure: "export_share",
    ofAll: "import_share",
    ends: (code, partner) => [code, partner],
  },
  {
    noun: "imports",
    trader: "importer",
    partner: "supplier",
    color: COLOURS.vermilion,
    measure: "import_share",
    ofAll: "export_share",
    ends: (code, partner) => [partner, code],
  },
];

// The part of a Trade that a former state's brief tells of: no later year, and no forecast.
function tradeUpTo(trade, end) {
  const years = trade.years.filter((year) => year <= end);
  return {
    years,
    notes: trade.notes,
    series: (...flow) => trade.series(...flow).slice(0, years.length),
    measured: (...flow) => trade.measured(...flow).slice(0, years.length),
    partners: (...wanted) => trade.partners(...wanted),
    forecast: () => [],
  };
}

// What every part is made from. `directions` are those in which the economy has whole trade, the leading one first,
// each with its standing and its partners in the latest year of that.
function economyOf(country, allTrade) {
  const trade = country.end < site.lastYear ? tradeUpTo(allTrade, country.end) : allTrade;
  const directions = country.trades.map((standing) => {
    const direction = TRADE_DIRECTIONS.find(({ noun }) => noun === standing.noun);
    return {
      ...direction,
      ...standing,
      partners: trade.partners(country.code, standing.noun, standing.year),
      with: (partner) => direction.ends(country.code, partner),
    };
  });
  return { ...sidesByCode.get(country.code), ...country, trade, directions, onPaper: false };
}

// By its code, or else in any case by its code, its name or a label in the files.
function sideCalled(text) {
  const plain = (name) => searchable(name).replace(/^the /, "");
  const isCalled = (name) => plain(name) === plain(text);
  return (
    sidesByCode.get(text) ??
    site.sides.find(({ code }) => isCalled(code)) ??
    site.sides.find(({ name }) => isCalled(name)) ??
    site.sides.find(({ source }) => source?.split("; ").some(isCalled))
  );
}

function economyLinks(label, codes) {
  const item = (code) => element("li", {}, element("a", { href: countryAddress(code) }, sidesByCode.get(code).name));
  const links = element("ul", {}, element("li", { class: "hint" }, label), ...codes.map(item));
  return codes.length > 0 && element("nav", { class: "contents quick-links", "aria-label": label }, links);
}

function largestEconomyLinks(except) {
  const others = explorer.countries.map(({ code }) => code).filter((code) => code !== except);
  return economyLinks(except ? "Other large traders" : "Large traders", others.slice(0, QUICK_LINKS));
}

function missingEconomy(text, side) {
  if (!side) {
    const offered = site.sides.filter(({ brief }) => brief);
    const matches = matchingSides(offered, text).slice(0, QUICK_LINKS).map(({ code }) => code);
    return [
      element("h2", {}, "No such economy"),
      element("p", {}, `No economy in the data is called “${text}”. The search in the menu has them all.`),
      economyLinks("Did you mean", matches) || largestEconomyLinks(),
    ];
  }
  const isEconomy = side.kind === "economy";
  const why = isEconomy ? "the data shows only part of its trade" : "it is no single economy";
  const other = sidesByCode.get(isEconomy || side.kind === "world" ? explorer.first : WORLD);
  const link = element("a", { href: corridorAddress(side.code, other.code) }, `See its trade with ${other.named}`);
  return [
    element("h2", {}, side.name),
    element("p", {}, `There is no brief on ${side.named}, since ${why}. `, link, "."),
    largestEconomyLinks(),
  ];
}

// A part is left out if it has no content.
function economyPart(heading, ...content) {
  return content.some(Boolean) && element("section", { class: "part" }, element("h3", {}, heading), ...content);
}

function sideBySide(...content) {
  return content.some(Boolean) && element("div", { class: "side-by-side" }, ...content);
}

function economyPage(economy) {
  const each = (part) => economy.directions.map((direction) => part(economy, direction));
  const printButton = element("button", { type: "button", class: "print-brief" }, "Print this brief");
  printButton.addEventListener("click", () => print());
  const ownFigure = economy.code === site.focus && explorer.focusFigure;
  return [
    largestEconomyLinks(economy.code),
    element("div", { class: "economy-heading" }, element("h2", {}, economy.name), printButton),
    ...economySummary(economy),
    economyPart("Its trade", ownFigure || economyTotalsFigure(economy), shareOfAllFigure(economy)),
    economyPart(
      "Its partners",
      sideBySide(...each(mainPartnersFigure)),
      ...each(partnerSharesFigure),
      sideBySide(...each(gainersFigure)),
      sideBySide(...likelyChanges(economy)),
    ),
    economyPart(
      "What it depends on",
      groupSharesFigure(economy),
      concentrationFigure(economy),
      communityNote(economy),
    ),
    economyPart("How fast its partners change", ...turnoverNotes(economy), economyTurnoverFigure(economy)),
    ...departureParts(economy),
    economyRecordPart(economy),
    economyWarningsPart(economy),
    element("p", { class: "hint" }, [explorer.scope, ...economy.trade.notes].join(" ")),
  ];
}

// A name may have commas, which split the address.
views.country = async (view, parts) => {
  const [trade] = await Promise.all([loadTrade(), explorerBeingLoaded]);
  const text = parts.join(",") || explorer.first;
  const side = sideCalled(text);
  const country = explorer.byCode.get(side?.code);
  explorer.shown = country ? economyOf(country, trade) : null;
  explorer.focusFigure?.remove(); // only the focus's page has it
  const content = country ? economyPage(explorer.shown) : missingEconomy(text, side);
  explorer.box.replaceChildren(element("div", { class: "economy" }, ...content));
  return side?.name;
};
