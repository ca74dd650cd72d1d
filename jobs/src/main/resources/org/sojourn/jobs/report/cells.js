// Where a cell lies in the Lexis diagram.
import { cohortName, span } from "./wording.js";

/** @import { Row } from "./contents.js" */

/** The years that an open age group is drawn as. */
const OPEN_WIDTH = 5;

/**
 * Returns the ages over which a cell is drawn. A period-cohort cell stands for those around its mean age.
 * @param {Row} cell
 */
export function agesOf(cell) {
  if (!Number.isNaN(cell.age)) {
    return { from: cell.age, to: cell.age + (cell.age_width || OPEN_WIDTH) };
  }
  const from = cell.year + cell.year_width / 2 - cell.cohort - cell.cohort_width;
  return { from: Math.max(0, from), to: Math.max(0.5, from + cell.cohort_width) };
}

/** @param {Row} cell */
export function midAge(cell) {
  const { from, to } = agesOf(cell);
  return (from + to) / 2;
}

/** @param {Row} cell */
export function ageName(cell) {
  return Number.isNaN(cell.age) ? cohortName(cell) : `age ${span(cell.age, cell.age_width)}`;
}

/**
 * Returns a cell's corners as [time, age]. They are NaN if it is not cut by two of year, cohort and age.
 * @param {Row} cell
 */
export function cornersOf(cell) {
  const [start, end] = [cell.year, cell.year + (cell.year_width || 1)];
  const [first, last] = [cell.cohort, cell.cohort + cell.cohort_width];
  if (Number.isNaN(cell.age)) {
    return [
      [start, start - last],
      [end, end - last],
      [end, end - first],
      [start, start - first],
    ];
  }
  const { from, to } = agesOf(cell);
  if (Number.isNaN(cell.year)) {
    return [
      [first + from, from],
      [last + from, from],
      [last + to, to],
      [first + to, to],
    ];
  }
  return [
    [start, from],
    [end, from],
    [end, to],
    [start, to],
  ];
}
