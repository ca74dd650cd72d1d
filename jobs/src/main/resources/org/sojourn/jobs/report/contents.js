// The data that the report stage put in the page, and how to find a stratum's rows in it.

/** @typedef {(string | null)[]} Stratum The values of the `by` columns; null where rows are not cut by one. */
/** @typedef {{stratum: Stratum, step: number, data: string}} Slice */
/** @typedef {{table: string, hasAllStrata: boolean, slices: Slice[]}} Excerpt The largest stratum comes first. */
/** @typedef {{name: string, message: string, accepted: boolean}} Warning */
/** @typedef {{name: string, summary: string[], warnings: Warning[], counts: Record<string, number>}} Stage */

/**
 * @typedef {object} Contents
 * @property {string} version
 * @property {string[]} by the columns of the strata, as the tables call them
 * @property {number} regionColumn which of them is the region or, in a total, its level; -1 for none
 * @property {Record<string, string>} names those of the regions that have one, by their codes
 * @property {{name: string, label: string}[]} totals
 * @property {{name: string, warningsOfWhole: string[]}} [total] the total that this report is of
 * @property {string[]} states the live states, then the absorbing ones
 * @property {number} liveStates
 * @property {boolean} regionsAreStates
 * @property {number} hiddenStates how many live states the charts by age leave out
 * @property {number} maxStates
 * @property {{from: number, to: number} | null} window
 * @property {string | null} mothers
 * @property {number | null} projectedAges the width of the age groups of the projection
 * @property {boolean} fromCounts whether the rates were estimated, and not given
 * @property {string | null} method
 * @property {Stage[]} stages
 * @property {Record<string, Excerpt>} excerpts
 */

/**
 * A row has the columns of its excerpt, named as in the tables. A number that is NULL is NaN.
 * @typedef {"state" | "from_state" | "to_state" | "scenario" | "method" | "status"} TextColumn
 * @typedef {"year" | "cohort" | "age" | "year_width" | "cohort_width" | "age_width" | "count" | "events" | "exposure"
 *   | "rate" | "lower" | "upper" | "start_age" | "from_age" | "to_age" | "survivors" | "years" | "partial"
 *   | "partial_se" | "influenced" | "tfr" | "tfr_se" | "nrr" | "nrr_se" | "entry_age" | "duration" | "first_passage"
 *   | "a" | "b" | "k" | "opening" | "mean" | "projected" | "observed" | "expected" | "chi_square"} NumberColumn
 * @typedef {Record<TextColumn, string> & Record<NumberColumn, number>} Row
 */

/** @type {Contents} */
export const contents = JSON.parse(document.getElementById("contents")?.textContent ?? "");

export const SEX = contents.by.indexOf("sex");
export const REGION = contents.regionColumn;

/** @type {Stratum} */
export const EVERYONE = contents.by.map(() => null);

const MAX_UNPACKED = 48;

/** @type {Map<Slice, Promise<Row[]>>} */
const unpacked = new Map();

/** @param {string} name */
export function slicesOf(name) {
  return contents.excerpts[name]?.slices ?? [];
}

/**
 * @param {Stratum} stratum
 * @param {number} column -1 for none
 * @param {string | null} value
 */
export function withValue(stratum, column, value) {
  return stratum.map((own, index) => (index === column ? value : own));
}

/**
 * Returns an excerpt's slices of a stratum or, where regions are states, of the stratum with all regions.
 * @param {string} name
 * @param {Stratum} stratum
 * @param {number} anyValueIn a column whose value does not matter
 */
export function findSlices(name, stratum, anyValueIn = -1) {
  return slicesOf(name).filter((slice) =>
    slice.stratum.every(
      (value, column) => column === anyValueIn || value === stratum[column] || (column === REGION && value === null),
    ),
  );
}

/** @param {Slice} slice */
export function rowsOf(slice) {
  const rows = unpacked.get(slice) ?? unpack(slice.data);
  unpacked.delete(slice);
  unpacked.set(slice, rows);
  if (unpacked.size > MAX_UNPACKED) {
    unpacked.delete([...unpacked.keys()][0]);
  }
  return rows;
}

/**
 * @param {string} data
 * @returns {Promise<Row[]>}
 */
async function unpack(data) {
  const bytes = Uint8Array.from(atob(data), (character) => character.charCodeAt(0));
  const stream = new Response(bytes).body?.pipeThrough(new DecompressionStream("deflate"));
  /** @type {[string, unknown[]][]} */
  const columns = Object.entries(await new Response(stream).json());
  return columns[0][1].map((_, index) => {
    /** @type {Record<string, unknown>} */
    const row = {};
    for (const [name, values] of columns) {
      row[name] = values[index] ?? Number.NaN;
    }
    return /** @type {Row} */ (row);
  });
}
