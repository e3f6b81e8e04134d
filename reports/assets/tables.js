"use strict";

// Text always goes in as text nodes, never as markup.
function element(tag, attributes = {}, ...children) {
  const isSVG = ["svg", "path", "text"].includes(tag);
  const made = isSVG ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

function sortBy(header) {
  const body = header.closest("table").tBodies[0];
  const numeric = header.classList.contains("n");
  const current = header.getAttribute("aria-sort");
  const descending = current ? current === "ascending" : numeric;
  for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", descending ? "descending" : "ascending");
  const key = (row) => (numeric ? row.cells[header.cellIndex].dataset.value : row.cells[header.cellIndex].textContent);
  const compare = numeric ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
  const rows = [...body.rows].map((row) => ({ row, key: key(row) }));
  rows.sort((a, b) => (a.key === "") - (b.key === "") || (descending ? -1 : 1) * compare(a.key, b.key)); // blanks last
  body.append(...rows.map(({ row }) => row));
}

function addFilter(listing) {
  const title = listing.querySelector(".title");
  const input = element("input", { type: "search", placeholder: "Filter", "aria-label": `Filter: ${title.textContent}` });
  const rows = [...listing.querySelector("tbody").rows];
  const count = element("span", { class: "hint", role: "status" }, `${rows.length} rows`);
  input.addEventListener("input", () => {
    const wanted = plain(input.value);
    for (const row of rows) row.hidden = ![...row.cells].some((cell) => plain(cell.textContent).includes(wanted));
    count.textContent = `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows`;
  });
  title.after(element("div", { class: "filter" }, input, count));
}

for (const listing of document.querySelectorAll(".listing")) {
  for (const header of listing.querySelectorAll("th")) {
    const button = element("button", { type: "button" }, header.textContent);
    button.addEventListener("click", () => sortBy(header));
    header.replaceChildren(button);
  }
  if (listing.querySelector(".long")) addFilter(listing);
}

// The style sheet defers long tables, which would leave holes in a full-page capture. They are laid out one by one after loading.
window.addEventListener("load", () => {
  document.querySelectorAll(".long").forEach((box, k) => setTimeout(() => (box.style.contentVisibility = "visible"), 20 * k));
});
