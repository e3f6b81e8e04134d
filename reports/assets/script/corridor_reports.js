// Where the two sides' own reports of a corridor disagree.

// Reports count as far apart from this part of the larger one. It is a round number, and the sentences name it.
const CORRIDOR_FAR_APART = 0.1;
const CORRIDOR_RUNS_NAMED = 4; // more spans of years than this are only counted

function corridorGap({ byExporter, adjusted }) {
  return adjusted - byExporter;
}

// Writes "the importer's figure was $3.00 billion above the exporter's".
function corridorGapWords(report) {
  const gap = corridorGap(report);
  if (amount(report.adjusted) === amount(report.byExporter)) {
    return "the two figures agreed to three digits";
  }
  return `the importer's figure was ${amount(Math.abs(gap))} ${gap > 0 ? "above" : "below"} the exporter's`;
}

function corridorReportsLine(trade, { way, reports }) {
  if (reports.length === 0) {
    return `${way.name}: no year has a report from both sides.`;
  }
  const last = reports.at(-1);
  const figures = `${amount(last.adjusted)} against ${amount(last.byExporter)}`;
  const latest = `${way.name}: in ${last.year} ${corridorGapWords(last)}, at ${figures}.`;
  if (reports.length === 1) {
    return latest;
  }
  const isFar = (one) => Math.abs(corridorGap(one)) > CORRIDOR_FAR_APART * Math.max(one.adjusted, one.byExporter);
  const far = reports.filter(isFar).map(({ year }) => year);
  if (far.length === 0) {
    return `${latest} They were within a tenth of the larger in all ${reports.length} years.`;
  }
  const runs = far.filter((year) => !far.includes(year - 1)).length;
  const when = runs <= CORRIDOR_RUNS_NAMED ? ` (${corridorYears(trade, far)})` : "";
  const widest = d3.greatest(reports, (one) => Math.abs(corridorGap(one)));
  return (
    `${latest} They differed by over a tenth of the larger in ${far.length} of ${reports.length} years${when}. ` +
    `The widest gap was ${amount(Math.abs(corridorGap(widest)))}, in ${widest.year}.`
  );
}

function corridorReportsFigure(corridor, compared) {
  const panelOf = ({ way, reports }) => {
    const byYear = d3.index(reports, ({ year }) => year);
    const years = corridor.trade.years.filter((year) => year >= reports[0].year && year <= reports.at(-1).year);
    const line = (name, color, field) => {
      const data = years.map((x) => ({ x, y: byYear.get(x)?.[field] ?? NaN }));
      return { kind: "line", name, color, data };
    };
    const marks = [
      line("Exporter's figure", COLOURS.ink, "byExporter"),
      line("Importer's figure", COLOURS.orange, "adjusted"),
    ];
    return corridorAmountPanel(marks, way.name);
  };
  const rowsOf = ({ way, reports }) =>
    reports.map(({ year, byExporter, byImporter, adjusted }) => {
      const figures = [byExporter, byImporter, adjusted].map(corridorRounded);
      return [way.from.code, way.to.code, year, ...figures, site.measure.unit];
    });
  const { way, reports } = d3.greatest(compared, (one) => Math.abs(corridorGap(one.reports.at(-1))));
  const isPair = corridor.home.kind === "economy" && corridor.other.kind === "economy";
  const isAdjusted = compared.some((one) => one.reports.some((report) => report.adjusted !== report.byImporter));
  const { bothFrom } = corridor.trade;
  const isCut = bothFrom !== null && compared.some((one) => one.reports[0].year >= bothFrom);
  const caption = [
    isAdjusted && "An estimate of freight and insurance is taken off importers' figures that include them.",
    compared.length > 1 && "Each panel has its own scale.",
    !isPair && "Each year sums only the flows that both sides reported, and opposite gaps cancel out.",
    isCut && `To stay small, this page holds reports from before ${bothFrom} only for the largest single flows.`,
  ];
  const columns = ["exporter", "importer", "year", "by_exporter", "by_importer", "by_importer_adjusted", "unit"];
  return figureOf({
    name: corridor.fileName("reports"),
    title: `For ${way.named} in ${reports.at(-1).year}, ${corridorGapWords(reports.at(-1))}`,
    caption: caption.filter(Boolean).join(" "),
    chart: { columns: 2, height: 130, panels: compared.map(panelOf) },
    rows: [columns, ...compared.flatMap(rowsOf)],
  });
}

function corridorReports(corridor) {
  const { trade } = corridor;
  const heading = element("h3", {}, "Do the two sides' reports agree?");
  const ways = corridor.waysWithTrade.map((way) => ({ way, reports: trade.bothReports(way.from.code, way.to.code) }));
  const compared = ways.filter(({ reports }) => reports.length > 0);
  if (compared.length === 0) {
    const since = trade.bothFrom ? ` from ${trade.bothFrom} on` : "";
    const flows = trade.hasBothReports ? `these flows${since}` : "each flow";
    return [heading, element("p", {}, `The files hold only one side's report of ${flows}, so that cannot be told.`)];
  }
  const valuation = "Importers usually count freight and insurance, and exporters do not. ";
  const freight = site.measure.inMillions ? valuation : "";
  const reasons =
    `Two honest reports can differ. ${freight}Goods that pass through a third economy (re-exports) are often put ` +
    "down to it by the exporter, but to their origin by the importer. A shipment can also leave in one year and " +
    "arrive in the next. The data does not tell which of these applies here. Where both report, the rest of this " +
    "page uses the exporter's figure.";
  const lines = ways.map((one) => element("li", {}, corridorReportsLine(trade, one)));
  return [
    heading,
    element("ul", { id: "corridor-reports" }, ...lines),
    corridorReportsFigure(corridor, compared),
    element("p", {}, reasons),
  ];
}
