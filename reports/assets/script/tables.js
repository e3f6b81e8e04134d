// Makes the page's tables sort and filter. They are complete without it.

// Sorting

// The first click puts the largest number first, or texts in alphabetical order. Each further one reverses that.
function sortBy(header) {
  const numeric = header.classList.contains("n");
  const current = header.getAttribute("aria-sort");
  const descending = current ? current === "ascending" : numeric;

  for (const other of header.parentNode.cells) {
    other.removeAttribute("aria-sort");
  }
  header.setAttribute("aria-sort", descending ? "descending" : "ascending");
  sortRows(header.closest("table").tBodies[0], { column: header.cellIndex, numeric, descending });
}

// Numbers go by their exact values, not by their rounded texts. Blanks come last in either direction.
function sortRows(body, { column, numeric, descending }) {
  const keyOf = (cell) => (numeric ? cell.dataset.value : cell.textContent);
  const compare = numeric ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
  const direction = descending ? -1 : 1;

  const entries = [...body.rows].map((row) => ({ row, key: keyOf(row.cells[column]) }));
  const filled = entries.filter(({ key }) => key !== "");
  const blank = entries.filter(({ key }) => key === "");
  filled.sort((a, b) => direction * compare(a.key, b.key));
  body.append(...[...filled, ...blank].map(({ row }) => row));
}

// A button, so that the keyboard can reach it.
function addSortButton(header) {
  const button = element("button", { type: "button" }, header.textContent);
  button.addEventListener("click", () => sortBy(header));
  header.replaceChildren(button);
}

// Filtering

function addFilter(listing) {
  const title = listing.querySelector(".title");
  const rows = [...listing.querySelector("tbody").rows];
  const input = element("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": `Filter: ${title.textContent}`,
  });
  const count = element("span", { class: "hint", role: "status" }, `${rows.length} rows`);

  input.addEventListener("input", () => {
    const wanted = searchable(input.value);
    const hasWanted = (cell) => searchable(cell.textContent).includes(wanted);
    for (const row of rows) {
      row.hidden = ![...row.cells].some(hasWanted);
    }
    const visible = rows.filter((row) => !row.hidden);
    count.textContent = `${visible.length} of ${rows.length} rows`;
  });
  title.after(element("div", { class: "filter" }, input, count));
}

function enlivenListing(listing) {
  listing.querySelectorAll("th").forEach(addSortButton);
  if (listing.querySelector(".long")) {
    addFilter(listing);
  }
}
