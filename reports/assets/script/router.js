// The address chooses the view, so links, reloading and the Back button all work.
//
//   #network              a view
//   #country=DEU          a view, and an argument for it; commas separate its parts
//   #figure-s_map         anything with that ID, in whichever view holds it

const PAGE_TITLE = document.title;

function countryAddress(code) {
  return `#country=${encodeURIComponent(code)}`;
}

function corridorAddress(from, to) {
  return `#corridor=${encodeURIComponent(from)},${encodeURIComponent(to)}`;
}

// A part that was typed by hand may have a stray %.
function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function routeOf(address) {
  const opening = site.focus ? countryAddress(site.focus) : "#overview";
  const [, id, argument] = /^#([^=]*)=?(.*)$/s.exec(address || opening);
  const target = document.getElementById(decoded(id));
  const view = target?.closest(".view") ?? document.getElementById("overview");
  return { view, target: target ?? view, parts: argument ? argument.split(",").map(decoded) : [] };
}

const openedViews = new Set();

// A view costs nothing until it is first opened.
function enliven(view) {
  if (openedViews.has(view)) {
    return;
  }
  openedViews.add(view);
  view.querySelectorAll(".listing").forEach(enlivenListing);
  view.querySelectorAll(".chart").forEach(enlivenChart);
  for (const box of view.querySelectorAll("[data-widget]")) {
    widgets[box.dataset.widget](box, ...dataIn(box));
  }
}

function markInMenu(view) {
  for (const link of document.querySelectorAll(".menu > div > ul a")) {
    link.ariaCurrent = link.hash === `#${view.id}` ? "page" : null;
  }
  const current = document.querySelector(".menu [aria-current]");
  const list = current.closest("ul");
  list.scrollLeft = current.offsetLeft - (list.clientWidth - current.offsetWidth) / 2;
  return current.textContent;
}

function arriveAt({ view, target }) {
  target.closest("details")?.setAttribute("open", "");
  if (history.state?.scrolled !== undefined) {
    scrollTo(0, history.state.scrolled);
  } else if (target === view) {
    scrollTo(0, 0);
  } else {
    target.scrollIntoView();
  }
}

// The page is busy while a view is drawn, which may wait for its data to be unpacked.
async function followAddress(event) {
  const address = location.hash;
  const route = routeOf(address);
  const { view, target } = route;
  document.body.ariaBusy = true;
  document.querySelector(".view.shown")?.classList.remove("shown");
  view.classList.add("shown");
  const viewTitle = markInMenu(view);
  enliven(view);
  const title = await views[view.id]?.(view, route.parts);
  if (address !== location.hash) {
    return; // the reader has gone on
  }
  redrawCharts();
  linkTerms(view);
  document.title = view.id === "overview" ? PAGE_TITLE : `${title ?? viewTitle} · ${PAGE_TITLE}`;
  arriveAt(route);
  if (event) {
    target.setAttribute("tabindex", target.tabIndex); // -1, unless it takes the focus anyway
    target.focus({ preventScroll: true });
  }
  document.body.ariaBusy = false;
}

// Leaves the present place in the history, for the Back button. The present address fires no event by itself.
function go(address) {
  if (address === location.hash) {
    history.replaceState(null, "");
    followAddress(new Event("hashchange"));
    return;
  }
  history.replaceState({ scrolled: scrollY }, "");
  document.body.ariaBusy = true;
  location.hash = address;
}

function followLink(event) {
  const link = event.target.closest("a[href^='#']");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) {
    return;
  }
  event.preventDefault();
  if (link.classList.contains("skip")) {
    document.querySelector(".view.shown").focus();
  } else {
    go(link.hash);
  }
}

function start() {
  history.scrollRestoration = "manual";
  startSearch();
  document.addEventListener("click", followLink);
  addEventListener("hashchange", followAddress);
  addEventListener("resize", redrawCharts);
  matchMedia("print").addEventListener("change", redrawCharts);
  followAddress();
}
