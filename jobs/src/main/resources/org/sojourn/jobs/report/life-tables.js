// Survivors and expectancies.
import { contents } from "./contents.js";
import { distinct, groupBy } from "./lists.js";
import { drawCurves } from "./plot.js";
import { ALL, COLOURS, colourStates, GREY, INK, OTHER, stateName } from "./states.js";
import { formatted, periodName } from "./wording.js";

/** @import { Row } from "./contents.js" */
/** @import { Curve } from "./plot.js" */
/** @import { Chart, View } from "./view.js" */

const EXPECTANCY_BAND =
  "The 95% limits cover the sampling error of the rates, not errors in the records or the assumption that only age and present state matter.";

/** @type {Chart} */
export const survivors = {
  id: "survivors",
  title: "Survivors by state",
  reading:
    "The height of each layer is the share alive and in that state, had these rates held for life and nobody left.",
  applies: "life_table" in contents.excerpts,
  async draw(view) {
    const rows = view.narrow("From age", view.narrowToPeriod(await view.rows("life_table")), (row) => row.start_age);
    const totals = rows.filter((row) => row.state === ALL);
    const parts = rows.filter((row) => row.state !== ALL);
    const colours = colourStates(
      parts,
      (row) => row.state,
      (row) => row.survivors,
    );
    const byAge = groupBy(parts, (row) => row.age);
    const tops = totals.map(() => 0);
    /** @type {Curve[]} */
    const layers = [...colours].map(([state, colour]) => ({
      name: state,
      colour,
      style: "area",
      points: totals.map(({ age }, at) => {
        const share = 100 * (byAge.get(age)?.find((row) => row.state === state)?.survivors ?? 0);
        tops[at] += share;
        return { x: age, y: tops[at], shown: share, at: `age ${age}` };
      }),
    }));
    const points = totals.map(({ age, survivors, status }) => ({
      x: age,
      y: 100 * survivors,
      at: `age ${age}`,
      status,
    }));
    if (contents.hiddenStates > 0 || parts.some((row) => !colours.has(row.state))) {
      const rest = points.map(({ x, y, at }, index) => ({ x, y, at, shown: y - tops[index] }));
      layers.push({ name: stateName(OTHER), colour: GREY, style: "area", points: rest });
    }
    const improper = rows.some((row) => row.survivors > 1.001);
    return drawCurves(
      { title: "Exact age (years)", free: true },
      { title: "Per cent of those at the start age", max: improper ? undefined : 100 },
      [...layers, { name: "alive", colour: INK, style: "line", points }],
    );
  },
};

/**
 * Returns the expectancies that the reader chose, and how to draw them over time.
 * @param {View} view
 * @param {string} excerpt
 */
async function chosenExpectancies(view, excerpt) {
  const { rows: all, axis, timeOf } = view.alongTime(await view.rows(excerpt));
  const [commonest] = [...groupBy(all, (row) => row.age)].sort(([, a], [, b]) => b.length - a.length);
  const rows = view.narrowToState(
    "In state",
    view.narrow("At age", all, (row) => row.age, commonest?.[0]),
    "from_state",
  );
  const ends = distinct(rows.map((row) => row.to_age));
  if (!ends.every(Number.isNaN)) {
    view.notes.push(
      ends.length === 1
        ? `The years are counted up to age ${formatted(ends[0])} only.`
        : "Some tables end before the end of life, at different ages, so the points do not show a trend; point at a value to see its last age.",
    );
  }
  const pointOf = (/** @type {Row} */ row) => ({
    x: timeOf(row),
    y: row.years,
    at: periodName(row),
    lower: row.lower,
    upper: row.upper,
    status: row.status,
    more: Number.isNaN(row.to_age) ? "" : `up to age ${formatted(row.to_age)}`,
  });
  /** @type {Curve["style"]} */
  const style = ends.length > 1 ? "dot" : "line";
  return { rows, axis, pointOf, style };
}

/** @type {Chart} */
export const lifeExpectancy = {
  id: "life-expectancy",
  title: "Life expectancy",
  reading: "Each point is the years still to be lived, in any state, under the rates of one period or cohort.",
  applies: "total_expectancies" in contents.excerpts,
  async draw(view) {
    const { rows, axis, pointOf, style } = await chosenExpectancies(view, "total_expectancies");
    /** @type {Curve} */
    const curve = { name: "all live states", colour: COLOURS[0], style, points: rows.map(pointOf) };
    return drawCurves(axis, { title: "Expected years", free: true }, [curve], EXPECTANCY_BAND);
  },
};

/** @type {Chart} */
export const stateExpectancies = {
  id: "expectancies",
  title: "Expected years by state",
  reading: "Each line is the part of the life expectancy that is spent in one state.",
  applies: "expectancies" in contents.excerpts && (contents.liveStates > 1 || contents.regionsAreStates),
  async draw(view) {
    const { rows, axis, pointOf, style } = await chosenExpectancies(view, "expectancies");
    const colours = colourStates(
      rows,
      (row) => row.state,
      (row) => row.years,
    );
    if (rows.some((row) => !colours.has(row.state))) {
      view.notes.push(`It shows ${colours.size} of the states.`);
    }
    /** @type {Curve[]} */
    const curves = [...colours].map(([name, colour]) => ({
      name,
      colour,
      style,
      points: rows.filter((row) => row.state === name).map(pointOf),
    }));
    return drawCurves(axis, { title: "Expected years" }, curves, EXPECTANCY_BAND);
  },
};
