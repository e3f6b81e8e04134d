// What the view of a corridor says first: its finding, its key figures, and what is not known.

// A balance below this part of the trade both ways is called nearly none. It is a round number.
const CORRIDOR_BALANCED = 0.01;

function corridorBalanceWord(balance) {
  return balance > 0 ? "surplus" : "deficit";
}

// Writes "1990 to 1995 and 2001". Years run together if the page has none between them.
function corridorYears({ years: all }, years) {
  const runs = [];
  for (const year of years) {
    if (runs.length > 0 && runs.at(-1)[1] === all[all.indexOf(year) - 1]) {
      runs.at(-1)[1] = year;
    } else {
      runs.push([year, year]);
    }
  }
  const texts = runs.map(([first, last]) => (first === last ? String(first) : `${first} to ${last}`));
  return new Intl.ListFormat("en-GB").format(texts);
}

function corridorHeadline(corridor) {
  const { home, other, ways, year } = corridor;
  const [sold, bought] = ways.map(({ values }) => values.get(year));
  if (!(sold > 0 && bought > 0)) {
    const way = ways[sold > 0 ? 0 : 1];
    const back = sold === 0 || bought === 0 ? ", with none the other way" : "";
    return `${capitalised(way.named)} came to ${amount(way.values.get(year))} in ${year}${back}`;
  }
  const balance = corridor.balance(year);
  if (Math.abs(balance) < CORRIDOR_BALANCED * (sold + bought)) {
    return `Trade ${corridor.between} was ${balance === 0 ? "" : "nearly "}balanced in ${year}`;
  }
  const size = `${corridorBalanceWord(balance)} of ${amount(Math.abs(balance))}`;
  return `${corridorSubject(home)} ran a ${size} with ${other.named} in ${year}`;
}

// A side at the start of a sentence. A user's label keeps its case.
function corridorSubject({ name, named }) {
  return named === name ? name : capitalised(named);
}

function corridorKeyFigures(corridor) {
  const { trade, home, ways, year } = corridor;
  const before = trade.years[trade.years.indexOf(year) - 1];
  const tile = (label, color, valueIn) => {
    const earlier = valueIn(before) ?? null;
    return element(
      "div",
      { style: `border-color: ${color}` },
      element("dt", {}, `${label}, ${year}`),
      element("dd", { class: "figure" }, valueIn(year) === null ? "Not known" : amount(valueIn(year))),
      earlier !== null && element("dd", { class: "hint" }, `${amount(earlier)} in ${before}`),
    );
  };
  const tiles = ways.map(({ name, color, values }) => tile(name, color, (when) => values.get(when)));
  if (corridor.balance(year) !== null) {
    tiles.push(tile(`Balance of ${home.named}`, COLOURS.silver, (when) => corridor.balance(when)));
  }
  return element("dl", { class: "corridor-figures" }, ...tiles);
}

// Says which trade counts in both directions.
function corridorOverlap({ home, other, isInternal }) {
  const [narrow, wide] = d3.sort([home, other], ({ kind }) => ["economy", "group", "world"].indexOf(kind));
  const counted = "counts in both directions, and cancels out in the balance.";
  if (isInternal || wide.kind === "economy") {
    return undefined;
  }
  if (narrow.kind === "economy") {
    const isMember = wide.members?.includes(narrow.code);
    return isMember && `${corridorSubject(narrow)} is part of ${wide.named}, so this is its trade with the rest.`;
  }
  if (wide.kind === "world") {
    return narrow.members.length > 1 && `The world includes ${narrow.named}, so trade among its members ${counted}`;
  }
  const shared = narrow.members.filter((code) => wide.members.includes(code));
  if (shared.length === 1) {
    return `${corridorSubject(sidesByCode.get(shared[0]))} is in both groups, and so is on both sides.`;
  }
  return shared.length > 1 && `The groups share ${shared.length} members. Trade among those ${counted}`;
}

function corridorUnseen({ trade, home, other }, way) {
  const areThere = (year) => trade.trades(home.code, year) && trade.trades(other.code, year);
  const shared = trade.years.filter(areThere);
  const unseen = shared.filter((year) => way.values.get(year) === null);
  if (unseen.length === 0) {
    return undefined;
  }
  const when = unseen.length === shared.length ? "any year" : corridorYears(trade, unseen);
  const lacks = trade.thinned ? "This page does not hold" : "The data does not show all";
  return `${lacks} ${way.named} in ${when}. What is not known is left blank, and is not zero.`;
}

// An economy that buys but sells nothing to anyone may only have failed to report, and the data cannot tell.
function corridorSilence(corridor, { from }) {
  const { trade } = corridor;
  const totals = trade.series(from.code, WORLD);
  const years = trade.years.filter((year, k) => totals[k] === 0 && Boolean(corridor.balance(year)));
  if (years.length === 0) {
    return undefined;
  }
  return (
    `The data has no exports of ${from.named} to anyone in ${corridorYears(trade, years)}. ` +
    "If they went unreported, the zero and the balance mislead there."
  );
}

function corridorEnd({ trade, home, other, ways, year, between }) {
  const last = trade.years.at(-1);
  if (year === last) {
    return undefined;
  }
  const isUnknown = ways.every(({ values }) => values.get(last) === null);
  const gone = isUnknown && [home, other].find(({ code }) => !trade.trades(code, last));
  const reason = gone ? ` It has no trade of ${gone.named} at all in ${last}.` : "";
  return `${trade.thinned ? "This page holds" : "The data shows"} no trade ${between} after ${year}.${reason}`;
}

function corridorCautions(corridor) {
  const unseen = corridor.ways.flatMap((way) => [corridorUnseen(corridor, way), corridorSilence(corridor, way)]);
  return [corridorEnd(corridor), ...unseen, corridorOverlap(corridor)].filter(Boolean);
}

// A heading and its explanation.
function corridorWithoutTrade({ trade, home, other, ways, between }) {
  const known = ways.map(({ values }) => trade.years.filter((year) => values.get(year) !== null));
  if (known.some((years) => years.length > 0)) {
    const sentenceOf = ({ named }, k) =>
      known[k].length > 0
        ? `It shows no ${named} in ${corridorYears(trade, known[k])}.`
        : `It does not tell whether there were ${named}.`;
    return [`The data has no trade ${between}`, ways.map(sentenceOf).join(" ")];
  }
  const isPair = home.kind === "economy" && other.kind === "economy";
  const together = trade.years.some((year) => trade.trades(home.code, year) && trade.trades(other.code, year));
  let reason =
    "That needs all the exports of one side, or all the imports of the other, and the files have neither. " +
    "Choose an economy whose own statistics they hold.";
  if (!together) {
    reason = "There is no complete year on this page in which both have trade.";
  } else if (trade.thinned && isPair) {
    reason = "This page leaves out the smallest flows. The table flows has any that the data has.";
  }
  return [`The trade ${between} is not known`, reason];
}
