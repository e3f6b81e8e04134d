// The view of the trade between two sides. The type corridors in package reports describes its data.

let corridorData = null;

widgets.corridor = (box, data) => {
  corridorData = { box, ...data };
};

// For a legend, and for a sentence.
function corridorWayNames(from, to) {
  const plain = (named) => ({ name: capitalised(named), named });
  if (from === to) {
    return plain(from.kind === "world" ? "world trade" : `trade within ${from.named}`);
  }
  if (from.kind === "world" || to.kind === "world") {
    return plain(to.kind === "world" ? `exports of ${from.named}` : `imports of ${to.named}`);
  }
  return { name: `${from.name} to ${to.named}`, named: `exports from ${from.named} to ${to.named}` };
}

// What the parts of the view share. A way is one direction of the trade; a side with itself has only one.
class Corridor {
  constructor(trade, home, other) {
    this.trade = trade;
    this.home = home;
    this.other = other;
    this.isInternal = home === other;
    const way = (from, to, color) => ({
      from,
      to,
      color,
      ...corridorWayNames(from, to),
      values: new Map(d3.zip(trade.years, trade.series(from.code, to.code))),
    });
    this.ways = [way(home, other, COLOURS.blue), ...(this.isInternal ? [] : [way(other, home, COLOURS.vermilion)])];
    this.waysWithTrade = this.ways.filter(({ values }) => d3.max(values.values()) > 0);
    // The last year with trade, which sentences speak of.
    this.year = trade.years.findLast((year) => this.ways.some(({ values }) => values.get(year) > 0));
    const within = home.kind === "world" ? "among all economies" : `within ${home.named}`;
    this.between = this.isInternal ? within : `between ${home.named} and ${other.named}`;
  }

  // The first side's exports less its imports, or null.
  balance(year) {
    const [sold = null, bought = null] = this.ways.map(({ values }) => values.get(year));
    return sold === null || bought === null ? null : sold - bought;
  }

  share(measure, way, year) {
    return this.trade.measured(measure, way.from.code, way.to.code)[this.trade.years.indexOf(year)] ?? null;
  }

  fileName(part) {
    return `corridor_${this.home.code}_${this.other.code}_${part}`;
  }
}

// An address that was typed by hand may have a name, or a code in small letters.
function corridorSide(text) {
  const isCalled = ({ code, name }) => [code, name].map(searchable).includes(searchable(text));
  return sidesByCode.get(text) ?? site.sides.find(isCalled);
}

function corridorName(home, other) {
  return home === other ? corridorWayNames(home, home).name : `${home.name} and ${other.named}`;
}

function corridorControls(codes) {
  const chooser = (place, label) =>
    picker({
      id: `corridor-side-${place + 1}`,
      label,
      sides: site.sides,
      value: sidesByCode.get(codes[place])?.name ?? "",
      choose: ({ code }) => go(corridorAddress(...codes.with(place, code))),
    });
  const swap = element("button", { type: "button", "aria-label": "Swap the sides", title: "Swap the sides" }, "⇄");
  swap.addEventListener("click", () => go(corridorAddress(...codes.toReversed())));
  const suggestion = (pair) => {
    const name = corridorName(...pair.map((code) => sidesByCode.get(code)));
    return element("li", {}, element("a", { href: corridorAddress(...pair) }, name));
  };
  const suggested = corridorData.suggested.filter(([home, other]) => home !== codes[0] || other !== codes[1]);
  return element(
    "div",
    { class: "corridor-controls" },
    element("p", { class: "hint" }, "The trade between any two economies or groups, or one and the world"),
    element("div", { class: "sides" }, chooser(0, "First side"), swap, chooser(1, "Second side")),
    element("ul", { "aria-label": "Suggested corridors" }, ...suggested.map(suggestion)),
  );
}

// The view's parts, as nested lists with gaps.
function corridorParts(trade, codes) {
  const refusal = (heading, text) => [element("h2", {}, heading), element("p", {}, text)];
  const unknown = codes.find((code) => !sidesByCode.has(code));
  if (unknown !== undefined) {
    return refusal(`The data has no economy or group called “${unknown}”`, "Choose one above, by typing its name.");
  }
  const [home, other] = codes.map((code) => sidesByCode.get(code));
  if (home === other && home.kind === "economy") {
    return refusal(`Both sides are ${home.named}`, "The data has no trade within an economy. Choose another side.");
  }
  const corridor = new Corridor(trade, home, other);
  if (corridor.year === undefined) {
    return [refusal(...corridorWithoutTrade(corridor)), corridorFooter(corridor)];
  }
  return [
    element("h2", {}, corridorHeadline(corridor)),
    corridorKeyFigures(corridor),
    corridorCautions(corridor).map((text) => element("p", { class: "caution" }, text)),
    corridorFlowsFigure(corridor),
    corridorBalanceFigure(corridor),
    corridorExposure(corridor),
    corridorForecast(corridor),
    corridorPairs(corridor),
    corridorEvents(corridor),
    corridorReports(corridor),
    corridorFooter(corridor),
  ];
}

function corridorFooter({ trade, home, other }) {
  const sides = [...new Set([home, other])];
  const link = (side) => element("li", {}, element("a", { href: countryAddress(side.code) }, `More on ${side.named}`));
  const links = sides.filter((side) => side.brief).map(link);
  const membersOf = ({ name, members }) => {
    const names = d3.sort(members.map((code) => sidesByCode.get(code).name), new Intl.Collator("en").compare);
    return `${name}, with the same members in every year: ${names.join("; ")}.`;
  };
  const notes = [...sides.filter((side) => side.members).map(membersOf), ...trade.notes];
  return element(
    "div",
    { class: "corridor-footer" },
    links.length > 0 && element("ul", {}, ...links),
    ...notes.map((note) => element("p", { class: "hint" }, note)),
  );
}

views.corridor = async (view, parts) => {
  const address = location.hash;
  const trade = await loadTrade();
  if (address !== location.hash) {
    return undefined; // the reader has gone on
  }
  const asked = parts.length > 0 ? [parts[0], parts[1] || WORLD] : corridorData.suggested[0];
  const codes = asked.map((text) => corridorSide(text)?.code ?? text);
  const content = [corridorControls(codes), corridorParts(trade, codes)].flat(Infinity);
  corridorData.box.replaceChildren(element("div", { class: "corridor" }, ...content));
  const sides = codes.map((code) => sidesByCode.get(code));
  return sides.every(Boolean) ? corridorName(...sides) : undefined;
};
