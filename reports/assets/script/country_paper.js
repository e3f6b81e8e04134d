// An economy's brief on paper: two sheets, laid out apart from the screen's page. Their charts have a fixed width, so
// they are the same from any window, and each sheet is scaled to fit both A4 and Letter.

const SHEET = { width: 920, height: 1250 }; // as laid out, in pixels
const SHEET_SCALE = 0.75; // gives 183 by 248 mm, within the margins of country.css

function briefSheet(economy, number, ...content) {
  const mark = site.synthetic && element("strong", {}, "Synthetic data: every figure is invented");
  const notes = [site.credit, explorer.scope, `Page ${number} of 2.`].join(" ");
  const name = number > 1 && `${economy.name} · `;
  const head = element("p", { class: "running-head" }, element("span", {}, name, PAGE_TITLE), mark);
  const parts = element("div", { style: `width: ${SHEET.width}px` }, head, ...content);
  parts.append(element("p", { class: "running-foot" }, notes));
  return element("div", { class: "sheet" }, parts);
}

function briefSheets(economy) {
  const each = (part) => economy.directions.map((direction) => part(economy, direction));
  const [turnover] = turnoverNotes(economy);
  const [surprises] = departureParts(economy);
  const notes = [
    economyPart("Turnover and community", turnover, communityNote(economy)),
    economyRecordPart(economy),
    surprises,
    economyWarningsPart(economy),
  ];
  const first = [
    element("h2", {}, economy.name),
    ...economySummary(economy),
    sideBySide(economyTotalsFigure(economy), shareOfAllFigure(economy)),
    sideBySide(...each(mainPartnersFigure)),
    sideBySide(...each(gainersFigure)),
  ];
  const second = [
    ...each(partnerSharesFigure),
    groupSharesFigure(economy),
    concentrationFigure(economy),
    element("div", { class: "notes" }, ...notes),
  ];
  return [briefSheet(economy, 1, ...first), briefSheet(economy, 2, ...second)];
}

// The sheets are measured off the screen. One that is too long is scaled down, never cut.
function layOutBrief() {
  if (!explorer.shown || !explorer.box.closest(".shown") || explorer.box.querySelector(".brief")) {
    return;
  }
  const brief = element("div", { class: "brief measured" }, ...briefSheets({ ...explorer.shown, onPaper: true }));
  explorer.box.append(brief);
  for (const box of brief.querySelectorAll(".chart")) {
    redraw(box);
    liveCharts.delete(box);
  }
  for (const parts of brief.querySelectorAll(".sheet > div")) {
    const scale = SHEET_SCALE * Math.min(SHEET.height / parts.offsetHeight, 1);
    parts.style.minHeight = `${SHEET.height}px`;
    parts.style.transform = `scale(${scale})`;
  }
  brief.classList.remove("measured");
}
