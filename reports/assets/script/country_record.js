// How far to rely on an economy's figures: where its flows left their ranges, its forecasts' record, and its warnings.

const DEPARTURES_LISTED = { screen: 4, paper: 3 };
const OWN_WARNINGS_LISTED = { screen: Infinity, paper: 2 };

function bulletsOf(items) {
  return items.length > 0 && element("ul", {}, ...items.map((item) => element("li", {}, ...[item].flat())));
}

// An item is a text, or a list of nodes and texts. Those beyond the limit are folded away, or on paper only counted.
function limitedList(economy, items, limits) {
  const limit = forMedium(economy, limits);
  const rest = items.slice(limit);
  if (rest.length === 0) {
    return bulletsOf(items);
  }
  const more = `${fixed(rest.length, 0)} more`;
  if (economy.onPaper) {
    return bulletsOf([...items.slice(0, limit), `And ${more}, in the report.`]);
  }
  const folded = element("details", {}, element("summary", {}, more), bulletsOf(rest));
  return element("div", {}, bulletsOf(items.slice(0, limit)), folded);
}

function departureList(economy, { flows }) {
  const itemOf = ({ from, to, text }) => {
    const name = `${sidesByCode.get(from).name} to ${sidesByCode.get(to).name}`;
    return [element("a", { href: corridorAddress(from, to) }, name), `. ${text}`];
  };
  const own = flows.filter(({ from, to }) => from === economy.code || to === economy.code);
  return limitedList(economy, own.map(itemOf), DEPARTURES_LISTED);
}

// The tables have only the largest of all departures, so a small economy's are seldom in them.
function ownSurprisesPart(economy) {
  const { surprises, surprises: { title, among, isAll } } = explorer;
  const list = departureList(economy, surprises);
  let note = isAll ? "" : `These are its flows among ${among}; it may have had smaller ones.`;
  if (!list) {
    note = `None of its flows is among ${among}${isAll ? "" : "; it may have had smaller ones"}.`;
  }
  const meaning = "A surprise is a flow whose share of the exporter's sales left its 90% forecast range.";
  return economyPart(title, list, element("p", { class: "hint" }, `${note} ${meaning}`));
}

function ownEventsPart(economy) {
  const lists = explorer.events.map((event) => [event.title, departureList(economy, event)]).filter(([, list]) => list);
  const note = "Only each event's largest departures from its forecast are listed. They do not show what caused them.";
  const content = lists.flatMap(([title, list]) => [element("h4", {}, title), list]);
  return lists.length > 0 && economyPart("In events", ...content, element("p", { class: "hint" }, note));
}

function departureParts(economy) {
  const tradesNow = economy.directions.some(({ year }) => year === site.lastYear);
  return [explorer.surprises && tradesNow && ownSurprisesPart(economy), ownEventsPart(economy)];
}

function economyRecordPart({ record }) {
  if (!record) {
    return null;
  }
  const opening = "Its markets' shares were forecast for past years, each time from the years before.";
  return economyPart("How its forecasts have fared", element("p", {}, opening), bulletsOf(record));
}

function economyWarningsPart(economy) {
  const { warnings = [], named } = economy;
  const list = limitedList(economy, warnings, OWN_WARNINGS_LISTED);
  const count = explorer.otherWarnings;
  const general = `${fixed(count, 0)} ${count === 1 ? "warning concerns" : "warnings concern"} the data at large. `;
  const note = element(
    "p",
    {},
    site.synthetic && "The data is invented. ",
    !list && `No check warns about ${named} in particular. `,
    count > 0 && general,
    !economy.onPaper && element("a", { href: "#checks" }, "All checks"),
  );
  return economyPart("Can its data be trusted?", list, note);
}
