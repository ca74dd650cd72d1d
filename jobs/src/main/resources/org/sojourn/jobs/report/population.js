// The observed population.
import { ageName, agesOf } from "./cells.js";
import { contents, EVERYONE, findSlices, SEX, slicesOf } from "./contents.js";
import { groupBy } from "./lists.js";
import { drawPyramid, sidesOf } from "./pyramid.js";

/** @import { Chart, View } from "./view.js" */

const hasStocks = "stocks" in contents.excerpts;

/**
 * Offers the chosen stratum or everyone, and tells whether everyone is chosen.
 * @param {View} view
 * @param {boolean} differ whether the two are not the same
 */
export function picksEveryone(view, differ) {
  return differ && view.pick("Population", ["this stratum", "all strata"]) === "all strata";
}

/** @type {Chart} */
export const stockPyramid = {
  id: "pyramid",
  title: "Population pyramid",
  reading: "Each bar is the population of one age on 1 January, split by state.",
  applies: hasStocks,
  async draw(view) {
    const everyone = picksEveryone(view, contents.by.length > (SEX < 0 ? 0 : 1));
    const count = (/** @type {string} */ name) => findSlices(name, view.stratum, SEX).length;
    const lastOnly = !everyone && count("last_stocks") > count("stocks");
    if (lastOnly) {
      view.notes.push("The earlier years of this stratum are left out to keep the file small.");
    }
    const slices = everyone
      ? view.slices("total_stocks", EVERYONE, SEX)
      : view.slices(lastOnly ? "last_stocks" : "stocks", view.stratum, SEX);
    const { sides, rows } = await sidesOf(view, slices);
    view.noteHiddenStates(!everyone && contents.liveStates > contents.maxStates);
    const chosen = view.narrow("1 January", rows, (row) => row.year, contents.window?.to);
    return drawPyramid(
      sides,
      chosen,
      ({ year, cohort, state, count }) => {
        const age = year - cohort - 1;
        return { from: age, to: age + 1, at: `age ${age}`, state, persons: count };
      },
      "Persons",
    );
  },
};

/**
 * Published tables leave no stocks in the output, so their pyramid is that of the exposure.
 * @type {Chart}
 */
export const exposurePyramid = {
  id: "exposure",
  title: "Pyramid of the exposure",
  reading: "Each bar is the time lived at an age, split by state; an open age group is drawn five years wide.",
  applies: !hasStocks && slicesOf("intensities").length > 0 && contents.fromCounts,
  async draw(view) {
    const { sides, rows } = await sidesOf(view, view.slices("intensities", view.stratum, SEX));
    view.noteHiddenStates();
    const period = new Set(view.narrowToPeriod(rows));
    // Every row of an origin repeats its exposure.
    const chosen = sides.flatMap((side) => {
      const origins = groupBy(
        side.rows.filter((row) => period.has(row)),
        (row) => `${ageName(row)} ${row.from_state}`,
      );
      return [...origins.values()].map(([first]) => first);
    });
    return drawPyramid(
      sides,
      chosen,
      (row) => ({ ...agesOf(row), at: ageName(row), state: row.from_state, persons: row.exposure }),
      "Person-years",
    );
  },
};
