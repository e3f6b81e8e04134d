// Makes the page's tables sort and filter. The page is complete without it.
//
// This file and explorer.js are joined, in that order, into one script inside every page. They share their names, and
// must not hold a closing script tag or the start of an HTML comment.
"use strict";

// Helpers for both files

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

// Text always goes in as text nodes, never as markup, since labels come from users' files.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

function element(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svgElement(tag, attributes, ...children) {
  return fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}

// Drops accents and case, so that "cote" finds "Côte".
function searchable(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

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

// Starting

// A pause between two long tables, in which the page can answer the reader.
const LAYOUT_PAUSE_MS = 20;

// The style sheet defers long tables, which would leave holes in a full-page capture.
function layOutLongTables() {
  for (const [k, box] of document.querySelectorAll(".long").entries()) {
    const layOut = () => {
      box.style.contentVisibility = "visible";
    };
    setTimeout(layOut, k * LAYOUT_PAUSE_MS);
  }
}

function startTables() {
  for (const listing of document.querySelectorAll(".listing")) {
    listing.querySelectorAll("th").forEach(addSortButton);
    if (listing.querySelector(".long")) {
      addFilter(listing);
    }
  }
  window.addEventListener("load", layOutLongTables);
}

startTables();
