// First passages and their Hernes curves.
import { contents, findSlices, rowsOf } from "./contents.js";
import { drawCurves } from "./plot.js";
import { colourStates, INK } from "./states.js";
import { periodName } from "./wording.js";

/** @import { Row } from "./contents.js" */
/** @import { Curve } from "./plot.js" */
/** @import { Chart } from "./view.js" */

/**
 * Returns P from P / (1 − P) = k a^(b^t), where t is 0 at duration 1.
 * @param {Row} fit
 * @param {number} duration
 */
function hernesAt({ a, b, k }, duration) {
  return a > 0 && k > 0 ? 1 / (1 + Math.exp(-Math.log(k) - Math.log(a) * b ** (duration - 1))) : Number.NaN;
}

/** @type {Chart} */
export const firstPassages = {
  id: "first-passages",
  title: "First passages and their Hernes fits",
  reading:
    "Dots are the chance that a stay has ended, by then, with a jump to that state; dashed lines are the fitted curves.",
  applies: "passages" in contents.excerpts,
  async draw(view) {
    const period = view.narrowToPeriod(await view.rows("passages"));
    const rows = view.narrowToState(
      "Stay in",
      view.narrow("Entered at age", period, (row) => row.entry_age),
      "from_state",
    );
    if (rows.length === 0) {
      return null;
    }
    const [first] = rows;
    const [slice] = findSlices("hernes", view.stratum);
    const fitted = (slice ? await rowsOf(slice) : []).filter(
      (fit) =>
        periodName(fit) === periodName(first) &&
        fit.entry_age === first.entry_age &&
        fit.from_state === first.from_state,
    );
    if (fitted.length === 0 && (slice ? slice.step > 1 : !contents.excerpts.hernes.hasAllStrata)) {
      view.notes.push("These fits are left out to keep the file small. Look for them in the table hernes.");
    }
    const fits = view.narrow("Fit", fitted, (fit) => fit.method, "least-squares");
    const reached = rows.filter((row) => row.first_passage > 0);
    const colours = colourStates(
      reached,
      (row) => row.to_state,
      (row) => row.first_passage,
    );
    if (reached.length === 0) {
      view.absence = "No such stay ends within these durations, or nobody was observed in it.";
    } else if (reached.some((row) => !colours.has(row.to_state))) {
      view.notes.push(`It shows ${colours.size} of the destinations.`);
    }
    /** @type {Curve[]} */
    const curves = [];
    for (const [state, colour] of colours) {
      const own = rows.filter((row) => row.to_state === state);
      const place = (/** @type {Row} */ { duration }) => ({ x: duration, at: `duration ${duration}` });
      const points = own.map((row) => ({ ...place(row), y: row.first_passage, status: row.status }));
      curves.push({ name: `to ${state}`, colour, style: "dot", points });
      for (const fit of fits.filter((fit) => fit.to_state === state)) {
        const curve = own.map((row) => ({ ...place(row), y: hernesAt(fit, row.duration) }));
        curves.push({ name: `fit to ${state}`, colour, style: "dashed", points: curve, unlisted: true });
        const drawn = curve.some(({ y }) => Number.isFinite(y));
        if (fit.status !== "ok" || !drawn) {
          view.notes.push(`The fit to ${state} has status ${fit.status}${drawn ? "" : ", and no curve to draw"}.`);
        }
      }
    }
    const drawing = drawCurves({ title: "Years since entry" }, { title: "Cumulative probability" }, curves);
    if (fits.length > 0) {
      drawing?.legend.push({ name: "Hernes fit", colour: INK, style: "dashed" });
    }
    return drawing;
  },
};
