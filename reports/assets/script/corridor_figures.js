// A corridor through time: its flows, its balance, and how much it matters to each side.

const CORRIDOR_LOOK_BACK = 10; // years, for the change that a title states
const CORRIDOR_BAR_REACH = 0.4; // years to either side
const CORRIDOR_FAN_WORDS = "The dashed line is the forecast's median, and the shade its 90% range.";
const CORRIDOR_COLUMNS = ["measure", "exporter", "importer", "year", "actual", "q05", "q50", "q95", "unit"];

function corridorUnit(measure) {
  return measure === "value" ? site.measure.unit : "share";
}

// The past and the forecast of one measure of a way, under CORRIDOR_COLUMNS.
function corridorRows({ trade }, measure, { from, to }) {
  const row = (year, ...figures) => [measure, from.code, to.code, year, ...figures, corridorUnit(measure)];
  const past = d3.zip(trade.years, trade.measured(measure, from.code, to.code)).filter(([, value]) => value !== null);
  return [
    ...past.map(([year, value]) => row(year, corridorRounded(value), null, null, null)),
    ...trade.forecast(measure, from.code, to.code).map(({ year, q05, q50, q95 }) => row(year, null, q05, q50, q95)),
  ];
}

// A sum or a ratio, without digits beyond those that the page holds.
function corridorRounded(x) {
  const mostDigits = 7;
  return Number(x.toPrecision(mostDigits));
}

function corridorAmountPanel(marks, title) {
  const label = site.measure.inMillions ? undefined : site.measure.unit;
  return { title, x: { years: true }, y: { amount: true, include: [0], label }, marks };
}

function corridorFanWords(marks) {
  return marks.some(({ kind }) => kind === "band") ? CORRIDOR_FAN_WORDS : "";
}

// The larger way's change. It compares the figures as they are written.
function corridorTrend({ trade, waysWithTrade, year }) {
  const { named, values } = d3.greatest(waysWithTrade, (way) => way.values.get(year) ?? 0);
  const earlier = trade.years.filter((when) => when < year && values.get(when) !== null);
  const start = earlier.findLast((when) => when <= year - CORRIDOR_LOOK_BACK) ?? earlier[0];
  const [then, now] = [amount(values.get(start)), amount(values.get(year))];
  if (start === undefined) {
    return `${capitalised(named)} came to ${now} in ${year}`;
  }
  if (then === now) {
    return `${capitalised(named)} came to ${now} in both ${start} and ${year}`;
  }
  const verb = values.get(year) > values.get(start) ? "rose" : "fell";
  const from = values.get(start) > 0 ? then : "nothing";
  return `${capitalised(named)} ${verb} from ${from} in ${start} to ${now} in ${year}`;
}

function corridorFlowsFigure(corridor) {
  const { trade, waysWithTrade } = corridor;
  const marks = waysWithTrade.flatMap((way) => fanMarks(trade, "value", way.from.code, way.to.code, way));
  const prices = site.measure.inMillions ? "No adjustment is made for inflation." : "";
  return figureOf({
    name: corridor.fileName("flows"),
    title: corridorTrend(corridor),
    caption: `${corridorFanWords(marks)} ${prices}`.trim(),
    chart: { height: 200, panels: [corridorAmountPanel(marks)] },
    rows: [CORRIDOR_COLUMNS, ...corridor.ways.flatMap((way) => corridorRows(corridor, "value", way))],
  });
}

// How long the last balance has had its sign. A year that is not known ends the run.
function corridorBalanceTitle(corridor, year) {
  const { trade, home, other } = corridor;
  const balance = corridor.balance(year);
  if (balance === 0) {
    return `Trade ${corridor.between} was balanced in ${year}`;
  }
  const ran = `${corridorSubject(home)} ran a ${corridorBalanceWord(balance)} with ${other.named}`;
  let since = year;
  while (corridor.balance(since - 1) * balance > 0) {
    since--;
  }
  if (since < year) {
    return `${ran} in ${since + 1 === year ? `both ${since} and` : `every year from ${since} to`} ${year}`;
  }
  const before = trade.years[trade.years.indexOf(year) - 1];
  const hasTurned = corridor.balance(before) * balance < 0;
  return `${ran} in ${year}${hasTurned ? `, after a ${corridorBalanceWord(-balance)} in ${before}` : ""}`;
}

// With trade one way only, the balance would repeat the flow.
function corridorBalanceFigure(corridor) {
  const { trade, home, other, ways } = corridor;
  const years = trade.years.filter((year) => year <= corridor.year && corridor.balance(year) !== null);
  if (corridor.waysWithTrade.length < 2 || years.length < 2) {
    return undefined;
  }
  const bar = (year) => {
    const toY = corridor.balance(year);
    return { x: year - CORRIDOR_BAR_REACH, toX: year + CORRIDOR_BAR_REACH, y: 0, toY, tip: amount(Math.abs(toY)) };
  };
  const bars = years.map(bar);
  const marks = [
    { kind: "boxes", name: "Surplus", color: ways[0].color, data: bars.filter(({ toY }) => toY > 0) },
    { kind: "boxes", name: "Deficit", color: ways[1].color, data: bars.filter(({ toY }) => toY < 0) },
    { kind: "boxes", color: COLOURS.silver, data: bars.filter(({ toY }) => toY === 0) },
  ];
  const hasForecast = ways.some(({ from, to }) => trade.forecast("value", from.code, to.code).length > 0);
  const noForecast = " It has no forecast here, since the two directions' ranges do not give its range.";
  const row = (year) => [home.code, other.code, year, corridorRounded(corridor.balance(year)), site.measure.unit];
  return figureOf({
    name: corridor.fileName("balance"),
    title: corridorBalanceTitle(corridor, years.at(-1)),
    caption: `The balance is ${ways[0].named}, less the trade the other way.${hasForecast ? noForecast : ""}`,
    chart: { height: 120, panels: [corridorAmountPanel(marks)] },
    rows: [["side", "partner", "year", "balance", "unit"], ...years.map(row)],
  });
}

// The two shares of a way. One that is always all, as that of a side's exports which goes to the world, is left out.
function corridorShares(way) {
  const { from, to } = way;
  const shares = [
    { measure: "export_share", side: from, partner: to, direction: "exports", verb: "took", role: "market" },
    { measure: "import_share", side: to, partner: from, direction: "imports", verb: "supplied", role: "supplier" },
  ];
  return shares.filter(({ partner }) => partner.kind !== "world").map((share) => ({ ...share, way }));
}

// Writes ", as its 3rd largest market of 210". Groups overlap, so only an economy has a rank.
function corridorRank({ trade, year }, { side, partner, direction, role }) {
  const partners = partner.kind === "economy" ? trade.partners(side.code, direction, year) : [];
  const own = partners.find(({ code }) => code === partner.code);
  if (!own) {
    return "";
  }
  const rank = 1 + partners.filter(({ value }) => value > own.value).length;
  const ending = { one: "st", two: "nd", few: "rd" }[new Intl.PluralRules("en", { type: "ordinal" }).select(rank)];
  const place = rank === 1 ? "largest" : `${rank}${ending ?? "th"} largest`;
  if (trade.thinned) {
    return `, as the ${place} ${role} on this page`;
  }
  return partners.length === 1 ? `, as the only ${role}` : `, as the ${place} of ${fixed(partners.length, 0)} ${role}s`;
}

function corridorExposureLine(corridor, share) {
  const { measure, way, side, partner, direction, verb } = share;
  const part = corridor.share(measure, way, corridor.year);
  if (part === null) {
    const totals = corridor.trade.series(...(direction === "exports" ? [side.code, WORLD] : [WORLD, side.code]));
    const total = totals[corridor.trade.years.indexOf(corridor.year)];
    if (total > 0) {
      return `The share of ${partner.named} in the ${direction} of ${side.named} is too small for this page to hold.`;
    }
    const lacks = total === 0 ? "has no" : "does not show all the";
    return `The data ${lacks} ${direction} of ${side.named} in ${corridor.year}, so there is no share of them.`;
  }
  const subject = corridor.isInternal ? "Other members" : corridorSubject(partner);
  const size = part === 0 ? "none" : percent(part);
  return `${subject} ${verb} ${size} of the ${direction} of ${side.named}${corridorRank(corridor, share)}.`;
}

function corridorExposure(corridor) {
  const { trade, home, other, year } = corridor;
  const everyShare = d3.sort(corridor.ways.flatMap(corridorShares), ({ side }) => side !== home, (s) => s.measure);
  const shares = everyShare.filter(({ side }) => side.kind !== "world" || trade.series(WORLD, WORLD).some(Boolean));
  const isKnown = ({ measure, way }) => corridor.share(measure, way, year) !== null;
  const largest = d3.greatest(shares.filter(isKnown), ({ measure, way }) => corridor.share(measure, way, year));
  if (!largest) {
    return undefined;
  }
  const hasTrade = ({ measure, way }) => trade.measured(measure, way.from.code, way.to.code).some(Boolean);
  const drawn = shares.filter(hasTrade);
  const marksOf = ({ measure, way, direction }) => {
    const isOutward = direction === "exports";
    const style = { name: `Share of its ${direction}`, color: isOutward ? COLOURS.green : COLOURS.purple };
    return fanMarks(trade, measure, way.from.code, way.to.code, style);
  };
  const panels = d3.groups(drawn, ({ side }) => side).map(([side, own]) => ({
    title: corridor.isInternal ? undefined : `${own[0].partner.name} in the trade of ${side.named}`,
    x: { years: true },
    y: { percent: true, include: [0] },
    marks: own.flatMap(marksOf),
  }));
  const hasGroup = [home, other].some(({ kind }) => kind === "group");
  const caption = [
    corridorFanWords(panels.flatMap(({ marks }) => marks)),
    panels.length > 1 && "Each panel has its own scale.",
    hasGroup && "A group's exports and imports include those among its members.",
  ];
  const lines = shares.map((share) => element("li", {}, corridorExposureLine(corridor, share)));
  const part = percent(corridor.share(largest.measure, largest.way, year)).replace("<", "Under ").replace(">", "Over ");
  const where = largest.direction === "exports" ? "went to" : "came from";
  const partner = corridor.isInternal ? "other members" : largest.partner.named;
  return [
    element("h3", {}, corridor.isInternal ? `How much it mattered in ${year}` : `Each side's exposure in ${year}`),
    element("ul", { id: "corridor-exposure" }, ...lines),
    figureOf({
      name: corridor.fileName("shares"),
      title: `${part} of the ${largest.direction} of ${largest.side.named} ${where} ${partner} in ${year}`,
      caption: caption.filter(Boolean).join(" "),
      chart: { columns: 2, height: 140, panels },
      rows: [CORRIDOR_COLUMNS, ...shares.flatMap(({ measure, way }) => corridorRows(corridor, measure, way))],
    }),
  ];
}
