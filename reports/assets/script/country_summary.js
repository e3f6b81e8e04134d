// The top of an economy's page: its findings in a few sentences, and its key figures.

const ORDINAL_WORDS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];

function ordinalOf(n) {
  const rules = new Intl.PluralRules("en", { type: "ordinal" });
  return ORDINAL_WORDS[n - 1] ?? fixed(n, 0) + ({ one: "st", two: "nd", few: "rd" }[rules.select(n)] ?? "th");
}

function inSeries(items) {
  return new Intl.ListFormat("en-GB").format(items);
}

function standingIn({ trades }, noun) {
  return trades.find((standing) => standing.noun === noun);
}

function wordForAll(noun) {
  return explorer.isWorld ? `world ${noun}` : `all ${noun} in the data`;
}

function rankInWords({ rank, equals }) {
  return ["the", equals > 1 && "joint", rank > 1 && ordinalOf(rank), "largest"].filter(Boolean).join(" ");
}

// Of both directions together, if they are of one year.
function standingSentences({ named, directions }) {
  return d3.groups(directions, ({ year }) => year).flatMap(([year, inYear]) => {
    const verbs = inYear.map(({ noun, value }) => `${noun.replace(/s$/, "ed")} ${amount(value)}`);
    const ranked = inYear.filter(({ among }) => among > 1);
    const ranks = d3.rollups(ranked, (alike) => inSeries(alike.map(({ trader }) => trader)), rankInWords);
    const places = inSeries(ranks.map((words) => words.join(" ")));
    const place = places && `, which made it ${places} in the data`;
    return [`In ${year} ${named} ${inSeries(verbs)}${place}.`, ...inYear.map(largestPartnerSentence)];
  });
}

function largestPartnerSentence({ partners, partner, noun, count }) {
  if (partners.length === 0) {
    return "";
  }
  const leaders = partners.filter(({ value }) => value === partners[0].value);
  const { named } = sidesByCode.get(partners[0].code);
  if (count === 1) {
    return `Its only ${partner} was ${named}.`;
  }
  if (leaders.length > 1) {
    return `Its ${leaders.length} largest ${partner}s each had ${percent(partners[0].share)} of its ${noun}.`;
  }
  return `Its largest ${partner} was ${named}, with ${percent(partners[0].share)} of its ${noun}.`;
}

// The furthest forecast of its total, in the first direction that has one.
function furthestOutlook({ trade, directions }) {
  const lastOf = (direction) => trade.forecast("value", ...direction.with(WORLD)).at(-1);
  const direction = directions.find(lastOf);
  return direction && { noun: direction.noun, ...lastOf(direction) };
}

function outlookSentence(economy) {
  const outlook = furthestOutlook(economy);
  if (!outlook) {
    return "";
  }
  const { noun, year, q05, q50, q95 } = outlook;
  return (
    `The outlook from ${economy.trade.origin} puts its ${noun} of ${year} near ${amount(q50)}, ` +
    `and nine times in ten between ${amount(q05)} and ${amount(q95)}.`
  );
}

function keyFigure(label, value, note) {
  const lines = [element("dd", { class: "value" }, value), element("dd", { class: "hint" }, note)];
  return element("div", {}, element("dt", {}, label), ...lines);
}

function totalKeyFigure({ noun, partner, year, value, count, rank, among, share }) {
  const partners = `${fixed(count, 0)} ${partner}${count === 1 ? "" : "s"}`;
  const note = rank ? `Rank ${fixed(rank, 0)} of ${fixed(among, 0)}, ${percent(share)} of ${wordForAll(noun)}` : "";
  return keyFigure(`${capitalised(noun)}, ${year}`, amount(value), note ? `${note}; ${partners}` : partners);
}

function balanceKeyFigure(economy) {
  const [exports, imports] = ["exports", "imports"].map((noun) => standingIn(economy, noun));
  if (!exports || exports.year !== imports?.year) {
    return null;
  }
  const sumsDifferBy = 1e-12; // at most, from rounding alone
  const difference = exports.value - imports.value;
  const balance = Math.abs(difference) > sumsDifferBy * exports.value ? difference : 0;
  const kind = ["A deficit", "In balance", "A surplus"][Math.sign(balance) + 1];
  const value = (balance > 0 ? "+" : "") + amount(balance);
  return keyFigure(`Balance, ${exports.year}`, value, `${kind}: exports less imports`);
}

function outlookKeyFigure(economy) {
  const outlook = furthestOutlook(economy);
  if (!outlook) {
    return null;
  }
  const { noun, year, q05, q50, q95 } = outlook;
  const range = `90% range: ${briefAmount(q05)} to ${briefAmount(q95)}`;
  return keyFigure(`${capitalised(noun)}, forecast for ${year}`, amount(q50), range);
}

function economySummary(economy) {
  const { directions, gaps = [] } = economy;
  const sentences = [...standingSentences(economy), outlookSentence(economy)].filter(Boolean);
  const figures = [...directions.map(totalKeyFigure), balanceKeyFigure(economy), outlookKeyFigure(economy)];
  return [
    explorer.products && element("p", { class: "products" }, explorer.products),
    sentences.length > 0 && element("p", { class: "lede" }, sentences.join(" ")),
    gaps.length > 0 && element("p", { class: "caution" }, gaps.join(" ")),
    directions.length > 0 && element("dl", { class: "key-figures" }, ...figures),
  ];
}
