// Reads the tables of package packing, which describes their form.

const LEAST_MANTISSA = 100;
const STEPS_PER_DECADE = 900;
const LEAST_EXPONENT = -40;
const REMAINDER_DIGITS = 4;
const POWERS_OF_TEN = Array.from({ length: 309 }, (_, exponent) => Number(`1e${exponent}`));

function bytesOf(base64) {
  if (Uint8Array.fromBase64) {
    return Uint8Array.fromBase64(base64);
  }
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) {
    bytes[k] = text.charCodeAt(k);
  }
  return bytes;
}

async function unzipped(base64) {
  const stream = new Response(bytesOf(base64)).body.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

// Returns a function that reads the next varint. A key may need more than the 32 bits that shifts have.
function varintsIn(bytes) {
  let at = 0;
  return () => {
    let value = bytes[at] & 127;
    for (let scale = 128; bytes[at++] > 127; scale *= 128) {
      value += (bytes[at] & 127) * scale;
    }
    return value;
  };
}

// The last bit is the sign.
function unfolded(folded) {
  return (folded >>> 1) ^ -(folded & 1);
}

// A series' first row is guessed from the first of the series before, and any other from the row above.
function unpackSteps({ rows, columns }, starts, low, high) {
  const nextHigh = varintsIn(high);
  const steps = new Int32Array(rows * columns);
  for (let k = 0, at = 0; k + 1 < starts.length; k++) {
    for (let row = starts[k]; row < starts[k + 1]; row++) {
      const above = row > starts[k] ? row - 1 : (starts[k - 1] ?? 0);
      for (let column = 0, move = 0; column < columns; column++, at++) {
        move += unfolded(low[at] | (nextHigh() << 8));
        steps[at] = move + steps[above * columns + column];
      }
    }
  }
  return steps;
}

// Dividing by a power of ten gives the float nearest to the decimal, which multiplying by its inverse does not.
function numberAt(step, remainder) {
  if (step === 0) {
    return 0;
  }
  const digits = (LEAST_MANTISSA + ((step - 1) % STEPS_PER_DECADE)) * POWERS_OF_TEN[REMAINDER_DIGITS] + remainder;
  const exponent = Math.floor((step - 1) / STEPS_PER_DECADE) + LEAST_EXPONENT - REMAINDER_DIGITS;
  return exponent < 0 ? digits / POWERS_OF_TEN[-exponent] : digits * POWERS_OF_TEN[exponent];
}

// Returns { keys, rowsOf }: the keys in ascending order, and a function that gives a key's rows as [year, ...numbers].
// Given a year too, it gives only that row.
async function unpackTable(packed) {
  const streams = ["keys", "years", "low", "high", "fine", "finer"].map((name) => unzipped(packed[name]));
  const [keyBytes, yearBytes, low, high, ...remainders] = await Promise.all(streams);
  const [fine, finer] = remainders.map(({ buffer }) => new Int8Array(buffer));

  const keys = new Float64Array(packed.series);
  const starts = new Int32Array(packed.series + 1);
  const nextKey = varintsIn(keyBytes);
  for (let k = 0, key = 0; k < keys.length; k++) {
    key += nextKey();
    keys[k] = key;
    starts[k + 1] = starts[k] + nextKey();
  }
  const steps = unpackSteps(packed, starts, low, high);
  const years = new Int32Array(packed.rows);
  const nextYear = varintsIn(yearBytes);
  for (let row = 0, year = 0; row < years.length; row++) {
    year += unfolded(nextYear());
    years[row] = year;
  }

  const rowAt = (row) => {
    const cells = [years[row]];
    for (let at = row * packed.columns; cells.length <= packed.columns; at++) {
      cells.push(numberAt(steps[at], 100 * fine[at] + finer[at]));
    }
    return cells;
  };
  const rowsOf = (key, year) => {
    const k = d3.bisectLeft(keys, key);
    const rows = [];
    for (let row = starts[k]; keys[k] === key && row < starts[k + 1]; row++) {
      if (year === undefined || years[row] === year) {
        rows.push(rowAt(row));
      }
    }
    return rows;
  };
  return { keys, rowsOf };
}
