// Links each term to the glossary where a section or a card first uses it.

const PROSE = "p, li, figcaption";
const NOT_PROSE = "a, button, nav, .title, .chart, .picker, .glossary, [role=status]";

// An abbreviation counts only in capitals.
function patternOf(entry) {
  const words = entry.dataset.words.split(", ");
  const flags = words.every((word) => word === word.toUpperCase()) ? "u" : "iu";
  return new RegExp(`(?<![\\p{L}\\d_./])(${words.join("|")})s?(?![\\p{L}\\d_])`, flags);
}

function proseIn(part) {
  const isProse = ({ parentElement }) => parentElement.closest(PROSE) && !parentElement.closest(NOT_PROSE);
  const walker = document.createTreeWalker(part, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) {
    texts.push(walker.currentNode);
  }
  return texts.filter(isProse);
}

// What follows the link becomes a text of its own, and joins the others.
function linkFirstUse(entry, texts) {
  const pattern = patternOf(entry);
  const place = texts.findIndex((text) => pattern.test(text.data));
  if (place < 0) {
    return;
  }
  const match = pattern.exec(texts[place].data);
  const words = texts[place].splitText(match.index);
  texts.splice(place + 1, 0, words.splitText(match[0].length));
  const attributes = { class: "term", href: `#${entry.id}`, title: entry.querySelector("dd").textContent };
  words.replaceWith(element("a", attributes, words.data));
}

function linkTerms(view) {
  const entries = document.querySelectorAll(".glossary > div");
  for (const part of view.querySelectorAll(":is(section, .card):not(section *)")) {
    const texts = proseIn(part);
    for (const entry of entries) {
      if (!part.querySelector(`a[href="#${entry.id}"]`)) {
        linkFirstUse(entry, texts);
      }
    }
  }
}
