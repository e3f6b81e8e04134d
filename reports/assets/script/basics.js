// What every other file uses: the page's data, and ways to make elements.

// The type site in package reports describes this.
const site = JSON.parse(document.getElementById("site").textContent);

// A side is one end of a flow. Its name is for headings and lists, and `named` for sentences.
const sidesByCode = new Map();
for (const side of site.sides) {
  side.named ??= side.name;
  sidesByCode.set(side.code, side);
}

// Other files add to these, under the names that package reports gives.
const views = {}; // (view, argument) => title: draws a view each time that its address is opened
const widgets = {}; // (box, data): fills a box once, when its view is first opened
const drawings = {}; // (data, width, description) => element: draws a figure that has no axes

// The colours of package chart.
const COLOURS = {
  blue: "#0072b2",
  vermilion: "#d55e00",
  green: "#009e73",
  orange: "#e69f00",
  purple: "#cc79a7",
  sky: "#56b4e9",
  pale: "#a9d3ee",
  ink: "#1c2733",
  grey: "#5b6773",
  silver: "#bfc7cf",
  faint: "#e8ecef",
};

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

// Text always goes in as text nodes, never as markup, since labels come from users' files. An empty child is left out.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, value);
  }
  node.append(...children.filter((child) => child || child === 0));
  return node;
}

function element(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svgElement(tag, attributes, ...children) {
  return fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}

// The values of the JSON blocks within a box.
function dataIn(box) {
  return [...box.querySelectorAll(":scope > script")].map((block) => JSON.parse(block.textContent));
}

// Drops accents and case, so that "cote" finds "Côte".
function searchable(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}
