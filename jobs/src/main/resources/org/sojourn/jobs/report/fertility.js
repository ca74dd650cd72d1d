// Fertility by age, and the reproduction rates.
import { ageName, midAge } from "./cells.js";
import { contents, SEX, withValue } from "./contents.js";
import { distinct, extent } from "./lists.js";
import { drawCurves } from "./plot.js";
import { COLOURS, GREY } from "./states.js";
import { formatted, periodName } from "./wording.js";

/** @import { Row } from "./contents.js" */
/** @import { Curve } from "./plot.js" */
/** @import { Chart, View } from "./view.js" */

const PARENT = SEX < 0 ? "person" : "woman";
const NORMAL_95 = 1.96;
const FERTILITY_BAND =
  "The 95% limits are 1.96 standard errors each way. They cover chance in the events, not errors in the records.";

/**
 * Returns the rows of the mothers, whichever sex is chosen.
 * @param {View} view
 * @param {string} excerpt
 */
function rowsOfMothers(view, excerpt) {
  return view.rows(excerpt, withValue(view.stratum, SEX, contents.mothers));
}

/**
 * @param {number} y
 * @param {number} error
 */
function withLimits(y, error) {
  return { y, lower: Math.max(0, y - NORMAL_95 * error), upper: y + NORMAL_95 * error };
}

/** @type {Chart} */
export const fertilityByAge = {
  id: "fertility-rates",
  title: "Fertility by age",
  reading:
    "The partial rate is children per year lived; the influenced rate is lower by the deaths within the age group.",
  applies: "fertility_rates" in contents.excerpts,
  async draw(view) {
    const period = view.narrowToPeriod(await rowsOfMothers(view, "fertility_rates"), (row) => row.partial);
    const all = view.narrowToState("Parent's state", period, "state");
    const [first, last] = extent(all.flatMap((row, at) => (row.partial > 0 ? [at] : [])));
    const rows = first <= last ? all.slice(Math.max(0, first - 1), last + 2) : all;
    const place = (/** @type {Row} */ row) => ({ x: midAge(row), at: ageName(row) });
    const partial = rows.map((row) => ({
      ...place(row),
      ...withLimits(row.partial, row.partial_se),
      status: row.status,
    }));
    const influenced = rows.map((row) => ({ ...place(row), y: row.influenced }));
    return drawCurves(
      { title: "Age (years)", free: true },
      { title: `Children per ${PARENT} and year` },
      [
        { name: "partial", colour: COLOURS[0], style: "line", points: partial },
        { name: "influenced", colour: COLOURS[1], style: "dashed", points: influenced },
      ],
      FERTILITY_BAND,
    );
  },
};

/**
 * @param {View} view
 * @param {"tfr" | "nrr"} measure
 */
async function overTime(view, measure) {
  const { rows, axis, timeOf } = view.alongTime(await rowsOfMothers(view, "reproduction"));
  const ages = (/** @type {Row} */ row) => `ages ${formatted(row.from_age)} to ${formatted(row.to_age)}`;
  const incomplete = rows.some((row) => row.status === "incomplete");
  const apart = incomplete && distinct(rows.map(ages)).length > 1;
  if (apart) {
    view.notes.push("An incomplete value counts only the ages that were observed, so the points do not show a trend.");
  } else if (incomplete) {
    view.notes.push(`Only the ${ages(rows[0])} are counted.`);
  }
  const points = rows.map((row) => ({
    x: timeOf(row),
    at: periodName(row),
    ...withLimits(row[measure], row[`${measure}_se`]),
    status: row.status,
    more: ages(row),
  }));
  /** @type {Curve} */
  const curve = { name: measure.toUpperCase(), colour: COLOURS[0], style: apart ? "dot" : "line", points };
  return { axis, curve };
}

/** @type {Chart} */
export const totalFertility = {
  id: "tfr",
  title: "Total fertility rate",
  reading:
    "Each point is the children of someone who lives through the fertile ages under the rates of one period or cohort.",
  applies: "reproduction" in contents.excerpts,
  async draw(view) {
    const { axis, curve } = await overTime(view, "tfr");
    return drawCurves(axis, { title: `Children per ${PARENT}`, free: true }, [curve], FERTILITY_BAND);
  },
};

/** @type {Chart} */
export const netReproduction = {
  id: "nrr",
  title: "Net reproduction rate",
  reading: "Below 1, a generation does not replace itself under these rates of birth and death.",
  applies: "reproduction" in contents.excerpts,
  async draw(view) {
    const { axis, curve } = await overTime(view, "nrr");
    if (!curve.points.some((point) => Number.isFinite(point.y))) {
      return null;
    }
    const [first, last] = extent(curve.points.map((point) => point.x));
    const points = [first - 0.5, last + 0.5].map((x) => ({ x, y: 1, at: "any year" }));
    /** @type {Curve} */
    const replacement = { name: "replacement", colour: GREY, style: "dashed", points };
    return drawCurves(
      axis,
      { title: SEX < 0 ? "Children per newborn" : "Daughters per newborn girl", free: true },
      [curve, replacement],
      FERTILITY_BAND,
    );
  },
};
