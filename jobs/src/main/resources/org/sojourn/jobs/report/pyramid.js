// A population by age, sex and state.
import { contents, rowsOf, SEX, withValue } from "./contents.js";
import { extent, groupBy, sum } from "./lists.js";
import { axisOption, flagKey, flags, GRID, isFlagged, tooltip } from "./plot.js";
import { colourStates, GREY, INK, OTHER, stateName } from "./states.js";
import { formatted, stratumName } from "./wording.js";

/** @import { Row, Slice } from "./contents.js" */
/** @import { Drawing } from "./plot.js" */
/** @import { View } from "./view.js" */

/** @typedef {{from: number, to: number, at: string, state: string, persons: number, status?: string}} Bar */

const MEN = /^(m|1|male|males|man|men)$/i;

/**
 * Returns the rows of the sexes that a pyramid shows, men first, and the sex of each row. Of more than two values of
 * sex, it takes the chosen one and the first other.
 * @param {View} view
 * @param {Slice[]} slices
 */
export async function sidesOf(view, slices) {
  const isChosen = (/** @type {Slice} */ slice) => Number(slice.stratum[SEX] === view.stratum[SEX]);
  const isMen = (/** @type {Slice} */ slice) => Number(MEN.test(slice.stratum[SEX] ?? ""));
  const shown = slices
    .toSorted((a, b) => isChosen(b) - isChosen(a))
    .slice(0, 2)
    .sort((a, b) => isMen(b) - isMen(a) || slices.indexOf(a) - slices.indexOf(b));
  if (slices.length > 2) {
    view.notes.push(`It shows 2 of the ${slices.length} values of sex; choose another above.`);
  }
  if (shown.length > 0) {
    view.subject = stratumName(withValue(shown[0].stratum, SEX, null));
  }
  const sides = await Promise.all(shown.map(async (slice) => ({ sex: slice.stratum[SEX], rows: await rowsOf(slice) })));
  return { sides, rows: sides.flatMap((side) => side.rows) };
}

/**
 * Draws the chosen rows of one or two sides. A bar's area is its number of persons.
 * @param {{sex: string | null, rows: Row[]}[]} sides
 * @param {Row[]} chosen
 * @param {(row: Row) => Bar} barOf
 * @param {string} unit
 * @returns {Drawing | null}
 */
export function drawPyramid(sides, chosen, barOf, unit) {
  const wanted = new Set(chosen);
  const bars = sides.map(({ rows }) =>
    rows
      .filter((row) => wanted.has(row))
      .map(barOf)
      .filter((bar) => bar.persons > 0 && bar.to > bar.from),
  );
  const colours = colourStates(
    bars.flat(),
    (bar) => bar.state,
    (bar) => bar.persons,
  );
  if (bars.flat().some((bar) => !colours.has(bar.state))) {
    colours.set(OTHER, GREY);
  }
  const boxes = bars.flatMap((own, side) => stack(own, colours, side === 0 && sides.length > 1 ? -1 : 1));
  if (boxes.length === 0) {
    return null;
  }
  const [, widest] = extent(boxes.map((box) => Math.abs(box.value[1])));
  const ends = boxes.filter((box) => box.outermost && isFlagged(box.status) && Math.abs(box.value[1]) >= 0.5);
  const reach = sides.length > 1 ? [-widest, widest] : [0, widest];
  return {
    option: {
      grid: GRID,
      tooltip: tooltip("item"),
      xAxis: {
        ...axisOption({ title: `${unit} per year of age` }, 28),
        splitNumber: 3,
        axisLabel: { hideOverlap: true, formatter: (/** @type {number} */ value) => formatted(Math.abs(value)) },
      },
      yAxis: { ...axisOption({ title: "Age (years)" }, 40), axisTick: { show: false } },
      graphic: sides.map(({ sex }, side) => ({
        type: "text",
        top: GRID.top + 6,
        ...(side === 0 && sides.length > 1 ? { left: GRID.left + 10 } : { right: GRID.right + 10 }),
        style: { text: sex ? `${contents.by[SEX]} ${sex}` : "", fill: INK, fontSize: 13, fontWeight: 600 },
      })),
      series: [
        {
          type: "custom",
          data: boxes.map(({ value, tip }) => ({ value, tip })),
          encode: { x: [0, 1], y: [2, 3] },
          renderItem: ({ dataIndex }, api) => {
            const { value, colour } = boxes[dataIndex];
            const [x, y] = api.coord([value[0], value[2]]).map(Math.round);
            const [right, top] = api.coord([value[1], value[3]]).map(Math.round);
            return { type: "rect", shape: { x, y, width: right - x, height: top - y }, style: { fill: colour } };
          },
        },
        // Unseen points give both sides the same scale.
        { type: "scatter", symbolSize: 0, silent: true, data: reach.map((x) => [x, 0]) },
        {
          type: "line",
          silent: true,
          symbol: "none",
          lineStyle: { color: "#fff", width: 1 },
          data: [
            [0, 0],
            [0, extent(boxes.map((box) => box.value[3]))[1]],
          ],
        },
        flags(ends.map(({ value }) => [value[1], (value[2] + value[3]) / 2])),
      ],
    },
    legend: [
      ...[...colours].map(([state, colour]) => ({
        name: stateName(state),
        colour,
        style: /** @type {const} */ ("area"),
      })),
      ...flagKey(ends.map((box) => box.status)),
    ],
    notes: [],
  };
}

/**
 * Lays the states of each age side by side, away from the middle.
 * @param {Bar[]} bars
 * @param {Map<string, string>} colours
 * @param {number} direction
 */
function stack(bars, colours, direction) {
  return [...groupBy(bars, (bar) => bar.from).values()].flatMap((group) => {
    const { from, to, at } = group[0];
    const states = groupBy(group, (bar) => (colours.has(bar.state) ? bar.state : OTHER));
    const status = group.map((bar) => bar.status).find(isFlagged);
    let end = 0;
    return [...colours]
      .filter(([state]) => states.has(state))
      .map(([state, colour], index) => {
        const persons = sum(states.get(state) ?? [], (bar) => bar.persons);
        const start = end;
        end += (direction * persons) / (to - from);
        const tip = `${stateName(state)}, ${at}: ${formatted(persons)}`;
        return { value: [start, end, from, to], tip, colour, status, outermost: index === states.size - 1 };
      });
  });
}
