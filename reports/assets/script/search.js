// Finding an economy or a group by typing: in the menu, and wherever a view needs one chosen.

const MATCHES_SHOWN = 8;

// The best come first: the side with that code, then names that start so, then any other that has the text.
function matchingSides(sides, text) {
  const wanted = searchable(text).replace(/^the /, "");
  const testsFromBest = [
    ({ code }) => searchable(code) === wanted,
    ({ name }) => searchable(name).startsWith(wanted),
    ({ name, code, source = "" }) => searchable(`${name} ${code} ${source}`).includes(wanted),
  ];
  const byName = sides.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
  return [...new Set(testsFromBest.flatMap((passes) => byName.filter(passes)))];
}

// A combobox, as the WAI-ARIA practices describe it. `value` is what it shows while nothing is being typed.
function picker({ id, label, sides, choose, value = "" }) {
  const list = element("ul", { id: `${id}-matches`, role: "listbox", "aria-label": label, hidden: "" });
  const input = element("input", {
    id,
    value,
    type: "search",
    role: "combobox",
    placeholder: label,
    autocomplete: "off",
    spellcheck: "false",
    "aria-label": label,
    "aria-autocomplete": "list",
    "aria-controls": list.id,
    "aria-expanded": "false",
  });
  let matches = [];
  let active = 0;

  const setOpen = (isOpen) => {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
    input.setAttribute("aria-activedescendant", isOpen ? `${id}-${active}` : "");
  };
  const close = () => {
    input.value = value;
    setOpen(false);
  };
  const take = (side) => {
    close();
    choose(side);
  };
  const option = (side, k) => {
    const item = element("li", { id: `${id}-${k}`, role: "option", "aria-selected": k === active }, side.name);
    item.addEventListener("click", () => take(side));
    return item;
  };
  const showMatches = () => {
    const none = element("li", { id: `${id}-0`, role: "option", "aria-disabled": "true" }, "Nothing matches.");
    list.replaceChildren(...(matches.length > 0 ? matches.map(option) : [none]));
    setOpen(true);
  };
  const search = () => {
    matches = matchingSides(sides, input.value).slice(0, MATCHES_SHOWN);
    active = 0;
    showMatches();
  };

  input.addEventListener("input", search);
  input.addEventListener("focus", () => input.select());
  input.addEventListener("blur", close);
  list.addEventListener("mousedown", (event) => event.preventDefault()); // or the input would lose the focus first
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && list.hidden) {
      search();
    } else if (step && matches.length > 0) {
      event.preventDefault();
      active = (active + step + matches.length) % matches.length;
      showMatches();
    } else if (event.key === "Enter" && !list.hidden && matches.length > 0) {
      take(matches[active]);
    } else if (event.key === "Escape") {
      close();
    }
  });
  return element("div", { class: "picker" }, input, list);
}

function startSearch() {
  const sides = site.sides.filter((side) => side.brief);
  if (sides.length > 0) {
    const choose = (side) => go(countryAddress(side.code));
    document.getElementById("search").append(picker({ id: "country-search", label: "Find an economy", sides, choose }));
  }
}
