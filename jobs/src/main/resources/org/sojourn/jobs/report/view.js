// What a chart is drawn from: the chosen stratum, its rows, and the reader's other choices.
import { contents, findSlices, rowsOf, slicesOf } from "./contents.js";
import { distinct, groupBy, sum } from "./lists.js";
import { inOrder } from "./states.js";
import { periodName, stratumName } from "./wording.js";

/** @import { Row, Stratum, TextColumn } from "./contents.js" */
/** @import { Drawing } from "./plot.js" */

/**
 * @typedef {object} Chart
 * @property {string} id
 * @property {string} title
 * @property {string} reading one sentence on how to read it
 * @property {boolean} applies whether the run has the tables for it
 * @property {(view: View) => Promise<Drawing | null>} draw
 */

/** Serves one drawing of one chart, and notes what it asked for. */
export class View {
  /** @type {{label: string, options: string[], chosen: string}[]} */
  controls = [];
  /** @type {string[]} */
  notes = [];
  /** Whose numbers the chart shows. */
  subject = "";
  /** What to say if there is nothing to draw. */
  absence = "The tables have no value for this choice.";

  /**
   * @param {Stratum} stratum
   * @param {Map<string, string>} choices by label; charts with the same control follow each other
   */
  constructor(stratum, choices) {
    this.stratum = stratum;
    this.choices = choices;
  }

  /**
   * Returns the slices of a stratum, and notes it if some of its data did not fit in the file.
   * @param {string} name
   */
  slices(name, stratum = this.stratum, anyValueIn = -1) {
    const slices = findSlices(name, stratum, anyValueIn);
    const { table, hasAllStrata } = contents.excerpts[name];
    if (slices.length === 0 && !hasAllStrata) {
      this.absence = `This stratum is left out to keep the file small. Look for it in the table ${table}.`;
    }
    if (slices.length === 1 && anyValueIn >= 0 && !hasAllStrata && slices[0] === slicesOf(name).at(-1)) {
      this.notes.push(`The other side may be left out to keep the file small. Look for it in the table ${table}.`);
    }
    const step = Math.max(...slices.map((slice) => slice.step));
    if (step > 1) {
      this.notes.push(`To keep the file small, it has one in ${step} of the periods in the table ${table}.`);
    }
    return slices;
  }

  /** @param {string} name */
  async rows(name, stratum = this.stratum) {
    const [slice] = this.slices(name, stratum);
    this.subject = stratumName(slice?.stratum ?? stratum);
    return slice ? await rowsOf(slice) : [];
  }

  /**
   * Notes that a chart which should show a whole population lacks its smallest states, if it does.
   * @param {boolean} lacks
   */
  noteHiddenStates(lacks = contents.hiddenStates > 0) {
    if (lacks) {
      this.notes.push(`It has only ${contents.maxStates} of the states, so it is not the whole population.`);
    }
  }

  /**
   * Offers a choice, and returns what is chosen.
   * @param {string} label
   * @param {string[]} options
   */
  pick(label, options, preferred = options[0]) {
    const wanted = [this.choices.get(label), preferred].find((option) => option && options.includes(option));
    const chosen = wanted ?? options[0];
    if (options.length > 0) {
      this.controls.push({ label, options, chosen });
    }
    return chosen;
  }

  /**
   * Offers a choice among rows, and returns those that are chosen.
   * @param {string} label
   * @param {Row[]} rows
   * @param {(row: Row) => string | number} optionOf numbers are offered in rising order
   * @param {string | number} [preferred]
   */
  narrow(label, rows, optionOf, preferred) {
    const options = distinct(rows.map(optionOf));
    options.sort((a, b) => (typeof a === "number" && typeof b === "number" ? a - b : 0));
    const chosen = this.pick(label, options.map(String), String(preferred));
    return rows.filter((row) => String(optionOf(row)) === chosen);
  }

  /**
   * @param {string} label
   * @param {Row[]} rows
   * @param {TextColumn} column
   */
  narrowToState(label, rows, column) {
    const chosen = this.pick(label, inOrder(rows.map((row) => row[column])));
    return rows.filter((row) => row[column] === chosen);
  }

  /**
   * Offers the periods and cohorts. It starts with the latest period, or else the cohort that has the most to show.
   * @param {Row[]} rows
   * @param {(row: Row) => number} weightOf
   */
  narrowToPeriod(rows, weightOf = () => 1) {
    const latest = rows.findLast((row) => !Number.isNaN(row.year));
    const groups = [...groupBy(rows, periodName)];
    const [fullest] = groups.toSorted(([, a], [, b]) => sum(b, weightOf) - sum(a, weightOf));
    const names = groups.map(([name]) => name);
    const chosen = this.pick("Year", names, latest ? periodName(latest) : fullest?.[0]);
    return groups[names.indexOf(chosen)]?.[1] ?? [];
  }

  /**
   * Offers the periods or the cohorts as a time axis.
   * @param {Row[]} rows
   */
  alongTime(rows) {
    const along = (/** @type {Row} */ row) =>
      Number.isNaN(row.year) && !Number.isNaN(row.cohort) ? "cohorts" : "periods";
    const chosen = distinct(rows.map(along)).length > 1 ? this.narrow("Along", rows, along) : rows;
    const cohorts = chosen.some((row) => along(row) === "cohorts");
    const timeless = chosen.every((row) => Number.isNaN(row.year) && Number.isNaN(row.cohort));
    const middle = (/** @type {number} */ from, /** @type {number} */ width) => from + ((width || 1) - 1) / 2;
    return {
      rows: chosen,
      axis: timeless
        ? { title: "The rates have no year", years: true, bare: true }
        : { title: cohorts ? "Year of birth" : "Calendar year", years: true },
      timeOf: (/** @type {Row} */ row) =>
        (cohorts ? middle(row.cohort, row.cohort_width) : middle(row.year, row.year_width)) || 0,
    };
  }
}
