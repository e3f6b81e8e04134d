// What an economy depends on: regions and blocs, a few partners, and the same partners as before.

const GROUPS_ON_PAPER = 8;
const GROUP_ROW_HEIGHT = { screen: 17, paper: 13 }; // points

// For each group with any of its trade, the largest first: in each direction, its share and the furthest forecast.
function groupShares({ trade, directions, code }) {
  const sharesOf = (group) =>
    directions.map((direction) => {
      const ends = direction.with(group.code);
      const share = trade.measured(direction.measure, ...ends)[trade.years.indexOf(direction.year)];
      return { share: share ?? NaN, ahead: trade.forecast(direction.measure, ...ends).at(-1) };
    });
  const groups = site.sides.filter(({ kind }) => kind === "group");
  const rows = groups.map((group) => ({ group, isMember: group.members.includes(code), shares: sharesOf(group) }));
  const sumOf = ({ shares }) => d3.sum(shares, ({ share }) => share);
  return d3.sort(rows.filter(sumOf), ({ shares: [lead] }) => -lead.share, (row) => -sumOf(row));
}

function groupPanel(rows, direction, k) {
  const { noun, year, color } = direction;
  const halfHeight = 0.36;
  const figures = rows.map(({ shares }, y) => ({ ...shares[k], y }));
  const bars = figures.map(({ share, y }) => ({ x: 0, toX: share, y: y - halfHeight, toY: y + halfHeight }));
  const forecasts = figures.filter(({ ahead }) => ahead);
  const medians = forecasts.map(({ ahead, y }) => ({ x: ahead.q50, y }));
  const ranges = forecasts.map(({ ahead, y }) => ({ x: ahead.q05, toX: ahead.q95, y, toY: y }));
  const wash = d3.interpolateRgb(color, "white")(0.5);
  return {
    title: `Share of its ${noun}`,
    x: { percent: true, include: [0] },
    y: { names: rows.map(({ group, isMember }) => group.name + (isMember ? "*" : "")) },
    marks: [
      { kind: "boxes", name: `${capitalised(noun)}, ${year}`, color: wash, data: bars },
      { kind: "dots", name: `Forecast for ${forecasts[0]?.ahead.year}`, color: COLOURS.ink, data: medians },
      { kind: "spans", name: "90% range", color: COLOURS.ink, size: 0.9, data: ranges },
    ],
  };
}

// The largest group, and the largest that shares no member with it.
function groupSharesTitle(rows, { noun, year }) {
  const [first, ...others] = rows.filter(({ shares }) => shares[0].share > 0);
  if (!first) {
    return "Its trade with each region and bloc";
  }
  const second = others.find(({ group }) => d3.disjoint(group.members, first.group.members));
  const next = second ? `, and ${second.group.named} ${percent(second.shares[0].share)}` : "";
  return `${capitalised(first.group.named)} had ${percent(first.shares[0].share)} of its ${noun} in ${year}${next}`;
}

function groupSharesFigure(economy) {
  const { directions } = economy;
  const all = groupShares(economy);
  const rows = economy.onPaper ? all.slice(0, GROUPS_ON_PAPER) : all;
  if (rows.length === 0) {
    return null;
  }
  const axisHeight = 22;
  const own = rows.some(({ isMember }) => isMember) ? " * It is a member, so this is its trade with the others." : "";
  const panels = directions.map((direction, k) => groupPanel(rows, direction, k));
  const rowsOf = ({ group, shares }) =>
    shares.map(({ share, ahead = {} }, k) => {
      const { noun, year } = directions[k];
      return [group.name, noun, year, share, ahead.year, ahead.q05, ahead.q50, ahead.q95];
    });
  return figureOf({
    name: `${economy.code}_groups`,
    title: groupSharesTitle(all, directions[0]),
    caption: `Regions and blocs overlap, so the shares do not add up.${own}`,
    chart: {
      columns: 2,
      height: axisHeight + rows.length * forMedium(economy, GROUP_ROW_HEIGHT),
      key: panels.map(({ marks: [bars] }) => bars),
      panels,
    },
    rows: [["group", "direction", "year", "share", "forecast_year", "q05", "q50", "q95"], ...all.flatMap(rowsOf)],
  });
}

// By year: its largest partner, and the number of equal partners that would be as concentrated, 1 / Σ share².
function concentrationOf({ trade }, direction) {
  const totals = trade.series(...direction.with(WORLD));
  const economies = site.sides.filter(({ kind }) => kind === "economy");
  const partners = economies.map(({ code, name }) => ({ name, values: trade.series(...direction.with(code)) }));
  return trade.years.map((year, k) => {
    const largest = d3.greatest(partners, ({ values }) => values[k] ?? 0);
    if (!totals[k] || !largest.values[k]) {
      return { year, share: NaN, equals: NaN };
    }
    const shareOf = ({ values }) => Math.min(values[k] / totals[k], 1);
    const equals = 1 / d3.sum(partners, (partner) => shareOf(partner) ** 2);
    return { year, largest: largest.name, share: shareOf(largest), equals };
  });
}

function concentrationFigure(economy) {
  const series = economy.directions
    .map((direction) => ({ ...direction, byYear: concentrationOf(economy, direction) }))
    .map((direction) => ({ ...direction, known: direction.byYear.filter(({ largest }) => largest) }))
    .filter(({ known }) => known.length > 1);
  if (series.length === 0) {
    return null;
  }
  const panelOf = (title, y, datumOf) => ({
    title,
    x: { years: true },
    y: { ...y, include: [0] },
    marks: series.map(({ noun, color, byYear }) => ({
      kind: "line",
      name: capitalised(noun),
      color,
      data: byYear.map((row) => ({ x: row.year, ...datumOf(row) })),
    })),
  });
  const largestShare = ({ share, largest }) => ({ y: share, tip: `${percent(share)}, ${largest}` });
  const panels = [
    panelOf("The largest partner's share", { percent: true }, largestShare),
    panelOf("As concentrated as this many equal partners", {}, ({ equals }) => ({ y: equals })),
  ];
  const [lead] = series;
  const moved = movedInWords(lead.known.map(({ year, share }) => [year, share]), percent);
  const rowsOf = ({ noun, known }) => known.map((row) => [noun, row.year, row.largest, row.share, row.equals]);
  return figureOf({
    name: `${economy.code}_concentration`,
    title: `Its dependence on its largest ${lead.partner} ${moved}`,
    caption: "The largest partner may change from year to year. Fewer equal partners mean more concentrated trade.",
    chart: { columns: 2, height: forMedium(economy, { screen: 130, paper: 80 }), panels },
    rows: [["direction", "year", "largest_partner", "share", "equal_partners"], ...series.flatMap(rowsOf)],
  });
}

function communityNote({ community, onPaper }) {
  const meaning = " A community is a set of economies that trade more with each other than their sizes suggest.";
  return community && element("p", {}, community + (onPaper ? "" : meaning));
}

function turnoverSentence({ noun, turnover: { from, year, value, expected, entry } }, k, all) {
  const when = k > 0 && all[0].turnover.year === year ? "Over the same years" : `From ${from} to ${year}`;
  const usual = expected === undefined ? "" : `, against ${percent(expected)} for economies of its size`;
  return `${when}, ${percent(value)} of its ${noun} changed partner${usual}. ${entry ?? ""}`.trim();
}

function turnoverNotes({ directions, reinforcement }) {
  const sentences = directions.filter(({ turnover }) => turnover).map(turnoverSentence);
  const meaning = "The larger s is beside its exports at the start, the further its markets' shares can move.";
  return [
    sentences.length > 0 && element("p", {}, sentences.join(" ")),
    reinforcement && element("p", {}, `${reinforcement} ${meaning}`),
  ];
}

// The economies whose latest window is the same as this one's, from the smallest on.
function turnoverPeers({ noun, turnover }) {
  const rows = explorer.countries.map((country) => ({ code: country.code, ...standingIn(country, noun)?.turnover }));
  return d3.sort(rows.filter(({ year }) => year === turnover.year), ({ size }) => size);
}

function turnoverPanel(economy, direction) {
  const { noun, color } = direction;
  const peers = turnoverPeers(direction);
  const dotOf = ({ code, size, value, expected }) => ({
    x: size,
    y: value,
    tip: `${sidesByCode.get(code).name}: ${percent(value)}, against ${percent(expected)} for its size`,
    address: countryAddress(code),
  });
  const [own, others] = [true, false].map((isOwn) => peers.filter(({ code }) => (code === economy.code) === isOwn));
  const usual = peers.map(({ size, expected }) => ({ x: size, y: expected, tip: "" }));
  return {
    title: `Turnover of ${noun}`,
    x: { log: true, amount: true, label: `Yearly ${noun}${site.measure.inMillions ? "" : `, ${site.measure.unit}`}` },
    y: { percent: true, include: [0] },
    marks: [
      { kind: "dots", name: "Other economies", color: COLOURS.silver, size: 1.7, data: others.map(dotOf) },
      { kind: "line", name: "Usual for the size", color: COLOURS.grey, size: 1, data: usual },
      { kind: "dots", color, size: 3.6, data: own.map((row) => ({ ...dotOf(row), label: economy.name })) },
    ],
  };
}

// Only the data's last window has all its economies here.
function economyTurnoverFigure(economy) {
  const lastWindow = (noun) => d3.max(explorer.countries, (country) => standingIn(country, noun)?.turnover?.year);
  const directions = economy.directions.filter(
    ({ noun, turnover }) => turnover?.expected !== undefined && turnover.year === lastWindow(noun),
  );
  if (directions.length === 0) {
    return null;
  }
  const [{ partner, turnover }] = directions;
  const comparison = turnover.value > turnover.expected ? "more than" : "less than";
  const isAlike = percent(turnover.value) === percent(turnover.expected);
  const rowsOf = (direction) =>
    turnoverPeers(direction).map(({ code, size, value, expected }) => {
      return [sidesByCode.get(code).name, direction.noun, size, value, expected, site.measure.unit];
    });
  return figureOf({
    name: `${economy.code}_turnover`,
    title: `Its ${partner}s changed ${isAlike ? "as much as" : comparison} is usual for its size`,
    caption: `Turnover is the part of an economy's trade that changed partner, ${turnover.from} to ${turnover.year}.`,
    chart: { columns: 2, height: 150, panels: directions.map((direction) => turnoverPanel(economy, direction)) },
    rows: [["economy", "direction", "size", "turnover", "expected", "unit"], ...directions.flatMap(rowsOf)],
  });
}
