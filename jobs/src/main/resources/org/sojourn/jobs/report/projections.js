// The projection, its back-test and the model check.
import { contents, EVERYONE, findSlices, REGION, rowsOf, SEX } from "./contents.js";
import { distinct, extent, groupBy, sum } from "./lists.js";
import { drawCurves } from "./plot.js";
import { picksEveryone } from "./population.js";
import { drawPyramid, sidesOf } from "./pyramid.js";
import { ALL, COLOURS, colourStates, INK } from "./states.js";
import { formatted, span } from "./wording.js";

/** @import { Row, Slice } from "./contents.js" */
/** @import { Curve } from "./plot.js" */
/** @import { Chart, View } from "./view.js" */

const BASE = "base";
const PROJECTION_BAND =
  "The 95% limits cover chance among individuals and the sampling error of estimated rates. They leave out any change in the rates, which may matter far more.";

/**
 * Returns the stocks that lead up to a projection of a stratum and state, as far as the file has them.
 * @param {View} view
 * @param {boolean} everyone
 * @param {string} state
 * @returns {Promise<Curve>}
 */
async function observedStocks(view, everyone, state) {
  /** @type {Slice[]} */
  let slices = [];
  if (everyone) {
    slices = findSlices("total_stocks", EVERYONE, SEX);
  } else if (contents.regionsAreStates) {
    const alone = contents.by.every((_, column) => column === SEX || column === REGION);
    slices = alone ? findSlices("total_stocks", view.stratum) : [];
  } else if (state !== ALL || contents.hiddenStates === 0) {
    slices = findSlices("stocks", view.stratum);
  }
  const rows = (await Promise.all(slices.map(rowsOf))).flat().filter((row) => state === ALL || row.state === state);
  const years = [...groupBy(rows, (row) => row.year)];
  const points = years.map(([year, own]) => ({ x: year, y: sum(own, (row) => row.count), at: `${year}` }));
  return { name: "observed", colour: INK, style: "dot", points };
}

/**
 * Returns the point from which every scenario starts, if the file has it.
 * @param {View} view
 * @param {boolean} everyone
 * @param {string} state
 */
async function basePopulation(view, everyone, state) {
  const { slices, hasAllStrata } = contents.excerpts.projection_base;
  if (everyone && !hasAllStrata) {
    return [];
  }
  const parts = await Promise.all((everyone ? slices : findSlices("projection_base", view.stratum)).map(rowsOf));
  const rows = parts.flat().filter((row) => row.state === state);
  return rows.slice(0, 1).map(({ year }) => {
    const y = sum(rows, (row) => row.opening);
    return { x: year, y, at: `${year}`, lower: y, upper: y };
  });
}

/** @type {Chart} */
export const projectedTotals = {
  id: "projected-totals",
  title: "Projected population",
  reading: "Each line is the expected population on 1 January if the rates of its scenario hold.",
  applies: "projection_totals" in contents.excerpts,
  async draw(view) {
    const overall = findSlices("projection_overall", EVERYONE).length > 0;
    const everyone = picksEveryone(view, overall && contents.by.length > 0);
    const rows = everyone
      ? await view.rows("projection_overall", EVERYONE)
      : view.narrowToState("State", await view.rows("projection_totals"), "state");
    if (rows.length === 0) {
      return null;
    }
    const scenarios = groupBy(rows, (row) => row.scenario);
    const names = distinct([BASE, ...scenarios.keys()]);
    const shown = names.length > COLOURS.length ? distinct([BASE, view.pick("Scenario", names)]) : names;
    const state = everyone ? ALL : rows[0].state;
    const base = await basePopulation(view, everyone, state);
    const pointOf = (/** @type {Row} */ { year, mean, lower, upper, status }) => ({
      x: year,
      y: mean,
      at: `${year}`,
      lower,
      upper,
      status,
    });
    /** @type {Curve[]} */
    const curves = shown.map((name, at) => ({
      name,
      colour: COLOURS[at],
      style: "line",
      points: [...base, ...(scenarios.get(name) ?? []).map(pointOf)],
    }));
    const observed = await observedStocks(view, everyone, state);
    return drawCurves(
      { title: "Year", years: true },
      { title: "Persons", free: true },
      [observed, ...curves],
      PROJECTION_BAND,
    );
  },
};

/** @type {Chart} */
export const projectedPyramid = {
  id: "projected-pyramid",
  title: "Projected pyramid",
  reading: "Each bar is the expected population of an age group on 1 January, split by state.",
  applies: "projection" in contents.excerpts,
  async draw(view) {
    const { sides, rows } = await sidesOf(view, view.slices("projection", view.stratum, SEX));
    view.noteHiddenStates();
    const scenario = view.narrow("Scenario", rows, (row) => row.scenario, BASE);
    const chosen = view.narrow("Projected to", scenario, (row) => row.year, extent(rows.map((row) => row.year))[1]);
    const width = contents.projectedAges ?? 1;
    return drawPyramid(
      sides,
      chosen,
      ({ age, state, mean, status }) => ({
        from: age,
        to: age + width,
        at: `age ${span(age, width)}`,
        state,
        persons: mean,
        status,
      }),
      "Persons",
    );
  },
};

/** @type {Chart} */
export const backTest = {
  id: "back-test",
  title: "Back-test",
  reading:
    "Each dot is how far the observed population came out above or below the projection; chance alone puts one in twenty outside the limits.",
  applies: "projection_backtest" in contents.excerpts,
  async draw(view) {
    view.absence =
      "No projected year has observed stocks. For a back-test, set projection.base_year to an earlier year and project to a year that the data have.";
    const scenario = view.narrow("Scenario", await view.rows("projection_backtest"), (row) => row.scenario, BASE);
    const rows = view.narrowToState("State", scenario, "state");
    const place = (/** @type {Row} */ row) => ({ x: row.year, at: `${row.year}` });
    const expected = rows.map((row) => ({
      ...place(row),
      y: 0,
      lower: row.lower - row.projected,
      upper: row.upper - row.projected,
      status: row.status,
    }));
    const observed = rows.map((row) => ({
      ...place(row),
      y: row.observed - row.projected,
      more: `${formatted(row.observed)} observed, ${formatted(row.projected)} projected`,
    }));
    return drawCurves(
      { title: "Year", years: true },
      { title: "Observed less projected (persons)", free: true },
      [
        { name: "observed", colour: INK, style: "dot", points: observed },
        { name: "projection", colour: COLOURS[0], style: "dashed", points: expected },
      ],
      PROJECTION_BAND,
    );
  },
};

/** @type {Chart} */
export const modelCheck = {
  id: "model-check",
  title: "Model check",
  reading:
    "Dots are the base population and dashed lines what the rates imply; where they part, past rates differed or the model misses something.",
  applies: "model_check" in contents.excerpts && (contents.liveStates > 1 || contents.regionsAreStates),
  async draw(view) {
    const rows = await view.rows("model_check");
    const colours = colourStates(
      rows,
      (row) => row.state,
      (row) => row.observed,
    );
    if (rows.some((row) => !colours.has(row.state))) {
      view.notes.push(`It shows ${colours.size} of the states.`);
    }
    const width = contents.projectedAges ?? 1;
    const place = (/** @type {Row} */ { age }) => ({ x: age + width / 2, at: `age ${span(age, width)}` });
    const curves = [...colours].flatMap(([name, colour]) => {
      const own = rows.filter((row) => row.state === name);
      const observed = own.map((row) => ({
        ...place(row),
        y: row.observed,
        status: row.status,
        more: `chi-square term ${formatted(row.chi_square)}`,
      }));
      const expected = own.map((row) => ({ ...place(row), y: row.expected }));
      return /** @type {Curve[]} */ ([
        { name, colour, style: "dot", points: observed },
        { name: `${name}, expected`, colour, style: "dashed", points: expected, unlisted: true },
      ]);
    });
    const drawing = drawCurves(
      { title: "Age in the base year", free: true },
      { title: "Persons in the age group" },
      curves,
    );
    drawing?.legend.push({ name: "expected", colour: INK, style: "dashed" });
    return drawing;
  },
};
