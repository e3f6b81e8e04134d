// Lets a drawing tell its values: on hover, on touch, and with the arrow keys once it has the focus.
//
// A stop is a place with something to tell: { x, y, heading, lines, along }. x and y are in the drawing's own units.
// A line is { text, color }, where the colour may be missing. `along` is "x" for a stop that stands for its whole
// column, "y" for its whole row, and missing for a point. A stop with an `address` opens it on a click or Enter.

const READOUT_OFFSET = 12; // pixels from its stop
const POINTER_RADIUS = 6;

const STEP_OF_KEY = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, Home: -Infinity, End: Infinity };

function distanceTo(stop, x, y) {
  return Math.hypot(stop.along === "y" ? 0 : stop.x - x, stop.along === "x" ? 0 : stop.y - y);
}

function readoutLine({ text, color }) {
  return element("p", {}, color && element("span", { class: "dot", style: `background: ${color}` }), text);
}

function pointerAt(stop, { height }) {
  if (stop.along === "x") {
    return svgElement("path", { class: "pointer", d: `M${stop.x} 0V${height}`, opacity: 0.3 });
  }
  return svgElement("circle", { class: "pointer", cx: stop.x, cy: stop.y, r: POINTER_RADIUS });
}

// Beside the stop, on the side that has more room, and never off the screen.
function placeReadout(readout, stop, svg) {
  const frame = svg.getBoundingClientRect();
  const zoom = frame.width / svg.viewBox.baseVal.width;
  const x = stop.x * zoom;
  const beside = x > frame.width / 2 ? x - readout.offsetWidth - READOUT_OFFSET : x + READOUT_OFFSET;
  const rightmost = document.documentElement.clientWidth - frame.left - readout.offsetWidth;
  const lowest = frame.height - readout.offsetHeight;
  readout.style.left = `${Math.max(Math.min(beside, rightmost), -frame.left)}px`;
  readout.style.top = `${Math.max(Math.min(stop.y * zoom + READOUT_OFFSET, lowest), 0)}px`;
}

// Returns the drawing in a box that tells its stops. `stopUnder` may find the stop for a pointer's event, where the
// nearest is not the one meant, as on a map.
function readable(svg, description, stops, stopUnder = () => undefined) {
  const readout = element("div", { class: "readout", role: "status" });
  const pointer = svgElement("g", {});
  const hint = stops.length > 0 ? " The arrow keys read its values." : "";
  const box = element("div", { class: "readable", role: "group", "aria-label": description + hint }, svg, readout);
  svg.setAttribute("aria-hidden", "true");
  svg.append(pointer);
  if (stops.length === 0) {
    return box;
  }

  let shown = null;
  const show = (stop) => {
    shown = stop;
    readout.replaceChildren(element("p", {}, stop.heading), ...stop.lines.map(readoutLine));
    pointer.replaceChildren(pointerAt(stop, svg.viewBox.baseVal));
    box.style.cursor = stop.address ? "pointer" : "";
    placeReadout(readout, stop, svg);
  };
  const hide = () => {
    shown = null;
    readout.replaceChildren();
    pointer.replaceChildren();
  };
  const stopAt = (event) => {
    const [x, y] = d3.pointer(event, svg);
    return stopUnder(event) ?? d3.least(stops, (stop) => distanceTo(stop, x, y));
  };
  const open = () => {
    if (shown?.address) {
      go(shown.address);
    }
  };

  // A finger's first touch only shows a stop, and its second opens it.
  let opensOnClick = false;
  box.addEventListener("pointerdown", (event) => {
    opensOnClick = stopAt(event) === shown;
    show(stopAt(event));
  });
  box.addEventListener("click", () => opensOnClick && open());
  box.addEventListener("pointermove", (event) => show(stopAt(event)));
  box.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && hide());

  box.tabIndex = 0;
  box.addEventListener("focus", () => show(shown ?? (stops[0].along === "x" ? stops.at(-1) : stops[0])));
  box.addEventListener("blur", hide);
  box.addEventListener("keydown", (event) => {
    if (event.key in STEP_OF_KEY) {
      event.preventDefault();
      const next = stops.indexOf(shown) + STEP_OF_KEY[event.key];
      show(stops[Math.min(Math.max(next, 0), stops.length - 1)]);
    } else if (event.key === "Enter") {
      open();
    } else if (event.key === "Escape") {
      hide();
    }
  });
  return box;
}
