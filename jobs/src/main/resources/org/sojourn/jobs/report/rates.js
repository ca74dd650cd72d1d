// The intensities of one transition: by age, and as a Lexis surface.
import { ageName, cornersOf, midAge } from "./cells.js";
import { contents, findSlices, rowsOf } from "./contents.js";
import { extent, groupBy, sum } from "./lists.js";
import { axisOption, drawCurves, flagKey, flags, GRID, isFlagged, tooltip } from "./plot.js";
import { COLOURS, inOrder, isAbsorbing } from "./states.js";
import { formatted, periodName, transitionName } from "./wording.js";

/** @import { Row } from "./contents.js" */
/** @import { Chart, View } from "./view.js" */

/** Viridis, from light to dark. It reads the same in grey and to the colour-blind. */
const SURFACE_COLOURS = ["#fde725", "#90d743", "#35b779", "#21918c", "#31688e", "#443983", "#440154"];
const NO_EVENT = "#e3e6ea";

/**
 * Offers the transitions, starting with the commonest that is no exit or move.
 * @param {View} view
 */
async function chosenTransition(view) {
  const rows = await view.rows("intensities");
  const order = inOrder(rows.flatMap((row) => [row.from_state, row.to_state]));
  const transitions = [...groupBy(rows, transitionName).values()].sort(
    ([a], [b]) =>
      order.indexOf(a.from_state) - order.indexOf(b.from_state) ||
      order.indexOf(a.to_state) - order.indexOf(b.to_state),
  );
  const names = transitions.map(([row]) => transitionName(row));
  const sizes = transitions.map((own) =>
    ["exit", "move"].includes(own[0].to_state) ? 0 : sum(own, (row) => (contents.fromCounts ? row.events : row.rate)),
  );
  const chosen = view.pick("Transition", names, names[sizes.indexOf(extent(sizes)[1])]);
  return transitions[names.indexOf(chosen)] ?? [];
}

/** @param {Row} row */
function evidence(row) {
  return Number.isNaN(row.events) ? "" : `${formatted(row.events)} events in ${formatted(row.exposure)} person-years`;
}

/**
 * Returns the points of the smoothed rates with the period and the transition of a cell, if the run has any.
 * @param {View} view
 * @param {Row} cell
 */
async function smoothedLike(view, cell) {
  const [slice] = findSlices("schedules", view.stratum);
  return (slice ? await rowsOf(slice) : [])
    .filter((row) => periodName(row) === periodName(cell) && transitionName(row) === transitionName(cell))
    .map((row) => ({
      x: midAge({ ...row, age_width: row.to_age - row.age }),
      y: row.rate,
      at: `from age ${formatted(row.age)}`,
    }));
}

/** @type {Chart} */
export const ratesByAge = {
  id: "rates",
  title: "Rates by age",
  reading:
    "Each point is the yearly rate of the transition among those in its state of origin, at the middle of its ages.",
  applies: "intensities" in contents.excerpts,
  async draw(view) {
    const rows = view.narrowToPeriod(await chosenTransition(view), (row) => row.events);
    if (rows.length === 0) {
      return null;
    }
    const mortality = isAbsorbing(rows[0].to_state) && rows.some((row) => row.rate > 0);
    const log = view.pick("Scale", ["linear", "logarithmic"], mortality ? "logarithmic" : "linear") === "logarithmic";
    if (log && rows.some((row) => row.rate === 0)) {
      view.notes.push("A rate of 0 has no place on this scale, and leaves a gap.");
    }
    const points = rows.map((row) => ({
      x: midAge(row),
      y: row.rate,
      at: ageName(row),
      lower: row.lower,
      upper: row.upper,
      status: row.status,
      more: evidence(row),
    }));
    const smoothed = await smoothedLike(view, rows[0]);
    if (smoothed.length === 0 && "schedules" in contents.excerpts) {
      view.notes.push("These rates are as observed. The later charts rest on smoothed ones.");
    }
    return drawCurves(
      { title: "Age (years)", free: true },
      { title: "Events per person-year", log },
      [
        { name: "smoothed, as later charts use it", colour: COLOURS[1], style: "line", points: smoothed },
        { name: transitionName(rows[0]), colour: COLOURS[0], style: smoothed.length > 0 ? "dot" : "line", points },
      ],
      "The 95% limits cover chance in the number of events, not errors in the records" +
        (contents.method === "observed" ? "." : " or in the way the exposure is worked out from the stocks."),
    );
  },
};

/** @type {Chart} */
export const lexisSurface = {
  id: "lexis",
  title: "Lexis surface",
  reading:
    "Darker cells have higher rates: an effect of age runs across, one of a period upwards, and one of a cohort diagonally.",
  applies: "intensities" in contents.excerpts,
  async draw(view) {
    const known = (await chosenTransition(view)).filter((row) => !Number.isNaN(row.rate));
    const cells = known.filter((row) => cornersOf(row).flat().every(Number.isFinite));
    if (cells.length === 0) {
      if (known.length > 0) {
        view.absence = "These rates have no year, so they make no surface.";
      }
      return null;
    }
    const corners = cells.map(cornersOf);
    const [first, last] = extent(corners.flat().map(([time]) => time));
    const [youngest, oldest] = extent(corners.flat().map(([, age]) => age));
    const flagged = cells.filter((cell) => isFlagged(cell.status));
    const steps = colourSteps(cells.map((cell) => cell.rate).filter((rate) => rate > 0));
    const colourOf = (/** @type {number} */ rate) => steps.findLast((step) => rate >= step.from)?.colour ?? NO_EVENT;
    const { from, to } = contents.window ?? { from: first, to: last };
    return {
      option: {
        grid: GRID,
        tooltip: tooltip("item"),
        xAxis: {
          ...axisOption({ title: "Calendar year", years: true }, 28),
          min: Math.max(from, first),
          max: Math.min(to, last),
        },
        yAxis: { ...axisOption({ title: "Age (years)" }, 40), min: Math.max(0, youngest), max: oldest },
        series: [
          {
            type: "custom",
            clip: true,
            progressive: 0,
            encode: { x: [0, 2, 4, 6], y: [1, 3, 5, 7] },
            data: cells.map((cell, index) => ({
              value: corners[index].flat(),
              tip: [`${periodName(cell)}, ${ageName(cell)}: ${formatted(cell.rate)}`, evidence(cell), cell.status]
                .filter(Boolean)
                .join("; "),
            })),
            renderItem: ({ dataIndex }, api) => {
              const fill = colourOf(cells[dataIndex].rate);
              const points = corners[dataIndex].map((corner) => api.coord(corner));
              return { type: "polygon", shape: { points }, style: { fill, stroke: fill, lineWidth: 0.6 } };
            },
          },
          flags(
            flagged.map((cell) => [0, 1].map((axis) => sum(cornersOf(cell), (corner) => corner[axis]) / 4)),
            "#fff",
          ),
        ],
      },
      legend: [
        { name: "0", colour: NO_EVENT, style: "area" },
        ...steps.map(({ name, colour }) => ({ name, colour, style: /** @type {const} */ ("area") })),
        ...flagKey(flagged.map((cell) => cell.status)),
      ],
      notes: ["The colours are events per person-year. A blank cell has no exposure."],
    };
  },
};

/**
 * Returns classes with round bounds, evenly spaced in the logarithm. A few extreme cells do not stretch them.
 * @param {number[]} rates all above 0
 */
function colourSteps(rates) {
  if (rates.length === 0) {
    return [];
  }
  const sorted = rates.toSorted((a, b) => a - b);
  const [low, high] = [0.03, 0.97].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  const classes = SURFACE_COLOURS.length;
  const digits = high / low > 50 ? 1 : 2;
  const cuts = SURFACE_COLOURS.slice(1).map((_, at) =>
    Number((low * (high / low) ** ((at + 1) / classes)).toPrecision(digits)),
  );
  const bounds = [Number.MIN_VALUE, ...new Set(cuts)];
  return bounds.map((from, at) => ({
    from,
    name: at === 0 ? `under ${formatted(bounds[1])}` : `from ${formatted(from)}`,
    colour: SURFACE_COLOURS[Math.round((at * (classes - 1)) / (bounds.length - 1))],
  }));
}
