// Numbers for people, written as packages phrase and measure write them. Those give the reasons for the constants.

const UNDEFINED = "–";
const MINUS = "−";

function fixed(x, decimals) {
  if (!Number.isFinite(x)) {
    return UNDEFINED;
  }
  const [whole, ...fraction] = Math.abs(x).toFixed(decimals).split(".");
  const digits = [whole.replace(/\B(?=(\d{3})+$)/g, ","), ...fraction].join(".");
  return x < 0 && /[1-9]/.test(digits) ? MINUS + digits : digits;
}

const SMALLEST_POSITIONAL = 1e-4;
const POSITIONAL_LIMIT = 1e12;

// A large number is kept whole: 0.00123, 12.3, 12,346.
function significant(x, digits = 3) {
  if (x === 0 || !Number.isFinite(x)) {
    return fixed(x, 0);
  }
  const scientific = x.toExponential(digits - 1);
  if (Math.abs(x) < SMALLEST_POSITIONAL || Math.abs(x) >= POSITIONAL_LIMIT) {
    return scientific.replace(/e([+-])(\d)$/, "e$10$2");
  }
  const exponent = Number(scientific.split("e")[1]);
  return fixed(x, Math.max(digits - 1 - exponent, 0));
}

// A round number without trailing zeros, as on an axis.
function short(x) {
  const hidesRoundingErrors = 7;
  return significant(x, hidesRoundingErrors).replace(/(\.\d*?)0*(e|$)/, "$1$2").replace(/\.(e|$)/, "$1");
}

const ROUNDS_TO_NOTHING = 0.00005;
const ROUNDS_TO_ONE_PERCENT = 0.00995;
const ROUNDS_TO_ALL = 0.9995;
const COUNTS_AS_ALL = 1 - 1e-12;

function percent(share) {
  if (!Number.isFinite(share)) {
    return UNDEFINED;
  }
  if (share > 0 && share < ROUNDS_TO_NOTHING) {
    return "<0.01%";
  }
  if (share >= ROUNDS_TO_ALL && share < COUNTS_AS_ALL) {
    return ">99.9%";
  }
  const decimals = share !== 0 && Math.abs(share) < ROUNDS_TO_ONE_PERCENT ? 2 : 1;
  return `${fixed(100 * share, decimals)}%`;
}

const MILLION = 1e6;
const ROUNDS_UP = 0.9995; // of a unit: from here, three digits give 1.00
const LARGE_UNITS = [
  { size: 1e12, word: " trillion", symbol: "tn" },
  { size: 1e9, word: " billion", symbol: "bn" },
  { size: 1e6, word: " million", symbol: "m" },
];
const LEAST_ROUNDED_QUANTITY = 100;

// One of the panel's values, in single units of its currency or quantity.
function inSingleUnits(value) {
  return site.measure.inMillions ? value * MILLION : value;
}

// One of the panel's values, without the unit of a quantity: $1.25 billion, or 17.2 million.
function briefAmount(value) {
  if (!Number.isFinite(value)) {
    return UNDEFINED;
  }
  const size = Math.abs(inSingleUnits(value));
  const unit = LARGE_UNITS.find((large) => size >= ROUNDS_UP * large.size);
  const isSmallQuantity = !site.measure.inMillions && size < LEAST_ROUNDED_QUANTITY && !Number.isInteger(size);
  let digits = isSmallQuantity ? significant(size) : fixed(size, 0);
  if (unit) {
    digits = significant(size / unit.size) + unit.word;
  }
  const after = site.measure.inMillions ? site.measure.after : "";
  return (value < 0 ? MINUS : "") + site.measure.before + digits + after;
}

// The same with that unit: 17.2 million tonnes.
function amount(value) {
  const needsUnit = Number.isFinite(value) && !site.measure.inMillions;
  return briefAmount(value) + (needsUnit ? site.measure.after : "");
}

// A round number with a symbol for its size, as on an axis: 250, 3m, 4bn.
function abbreviated(x) {
  const unit = LARGE_UNITS.find((large) => Math.abs(x) >= large.size);
  return unit ? short(x / unit.size) + unit.symbol : short(x);
}

// One of the panel's values on an axis: $4bn.
function tickAmount(value) {
  return (value < 0 ? MINUS : "") + site.measure.before + abbreviated(Math.abs(inSingleUnits(value)));
}

function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
