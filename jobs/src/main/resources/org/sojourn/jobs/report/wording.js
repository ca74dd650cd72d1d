// How numbers, spans and strata are written.
import { contents, REGION } from "./contents.js";

/** @import { Row, Stratum } from "./contents.js" */

const WHOLE_NUMBER = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const FOUR_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

/** @param {number} value */
export function formatted(value) {
  if (!Number.isFinite(value)) {
    return "none";
  }
  return (Math.abs(value) >= 1000 ? WHOLE_NUMBER : FOUR_DIGITS).format(value);
}

/**
 * Returns "1995–1999" for five whole years, "1995" for one, and "95+" for an open group.
 * @param {number} from
 * @param {number} width
 */
export function span(from, width) {
  if (Number.isNaN(width)) {
    return `${from}+`;
  }
  return width === 1 ? `${from}` : `${from}–${from + width - 1}`;
}

/**
 * Names the period of a row or, if it has none, its cohort.
 * @param {Row} row
 */
export function periodName(row) {
  if (!Number.isNaN(row.year)) {
    return span(row.year, row.year_width || 1);
  }
  return Number.isNaN(row.cohort) ? "all years" : cohortName(row);
}

/** @param {Row} row */
export function cohortName(row) {
  return `born ${span(row.cohort, row.cohort_width || 1)}`;
}

/**
 * Returns a stratum's value in a column; for a region, with its name.
 * @param {number} column
 * @param {string} value
 */
export function valueName(column, value) {
  return column === REGION && Object.hasOwn(contents.names, value) ? `${value} ${contents.names[value]}` : value;
}

/** @param {Stratum} stratum */
export function stratumName(stratum) {
  const parts = stratum.flatMap((value, column) =>
    value === null ? [] : [`${contents.by[column]} ${valueName(column, value)}`],
  );
  return parts.join(", ") || "the whole population";
}

/** @param {Row} row */
export function transitionName(row) {
  return `${row.from_state} → ${row.to_state}`;
}
