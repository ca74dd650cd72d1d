// Curves, bands and axes, in the terms of the chart library.
import { element } from "./elements.js";
import { distinct, extent } from "./lists.js";
import { INK } from "./states.js";
import { formatted } from "./wording.js";

/** @import { CustomSeriesOption, EChartsOption, SeriesOption } from "echarts" */

/**
 * @typedef {object} Point
 * @property {number} x
 * @property {number} y
 * @property {string} at x in words
 * @property {number} [shown] the value for the tooltip, where it is not y
 * @property {number} [lower]
 * @property {number} [upper]
 * @property {string} [status]
 * @property {string} [more] for the tooltip
 */

/** @typedef {"line" | "dashed" | "dot" | "area"} Style An area is filled down to 0, behind the areas before it. */
/** @typedef {{name: string, colour: string, style: Style, points: Point[], unlisted?: boolean}} Curve */
/** @typedef {{name: string, colour: string, style: Style | "flag"}} Key An entry of the legend. */
/** @typedef {{option: EChartsOption, legend: Key[], notes: string[]}} Drawing */
/** @typedef {{title: string, years?: boolean, log?: boolean, free?: boolean, bare?: boolean, max?: number}} Axis A free one need not show 0; a bare one has no numbers. */

export const GRID = { left: 78, right: 24, top: 14, bottom: 46 };

/** With more points than this, a line has no dots. */
const MAX_DOTS = 32;

/**
 * @param {Axis} axis
 * @param {number} gap between the axis and its title
 */
export function axisOption({ title, years, log, free, bare, max }, gap) {
  return {
    type: /** @type {"value"} */ (log ? "log" : "value"),
    name: title,
    nameLocation: /** @type {const} */ ("middle"),
    nameGap: gap,
    nameTextStyle: { color: INK },
    scale: years || free,
    max,
    minInterval: years ? 1 : undefined,
    axisLine: { onZero: false },
    axisLabel: { show: !bare, hideOverlap: true, formatter: years ? String : formatted },
    splitLine: { lineStyle: { color: "#e9edf1" } },
  };
}

/**
 * Shows the `tip` of the data under the pointer.
 * @param {"axis" | "item"} trigger
 * @returns {EChartsOption["tooltip"]}
 */
export function tooltip(trigger) {
  return {
    trigger,
    confine: true,
    formatter: (found) => {
      const tips = [found].flat().map(({ data }) => /** @type {{tip?: string}} */ (data)?.tip);
      return element("div", "tip", distinct(tips.filter(Boolean)).join("\n"));
    },
  };
}

/** @param {string | undefined} status */
export function isFlagged(status) {
  return status !== undefined && status !== "ok";
}

/**
 * Returns the legend's entry for values whose status is not ok, if there are any.
 * @param {(string | undefined)[]} statuses
 * @returns {Key[]}
 */
export function flagKey(statuses) {
  const flagged = distinct(statuses.filter(isFlagged));
  return flagged.length ? [{ name: `status ${flagged.join(" or ")}`, colour: INK, style: "flag" }] : [];
}

/**
 * Returns the marks of values whose status is not ok.
 * @param {number[][]} places
 * @returns {SeriesOption}
 */
export function flags(places, fill = "transparent") {
  const itemStyle = { color: fill, borderColor: INK, borderWidth: 1, opacity: 1 };
  const symbolSize = places.length > 60 ? 7 : 12;
  return { type: "scatter", symbol: "diamond", symbolSize, z: 9, silent: true, itemStyle, data: places };
}

/**
 * Draws curves with their limits and flags; null if they have no value.
 * @param {Axis} x
 * @param {Axis} y
 * @param {Curve[]} given
 * @param {string} [band] what the limits cover and leave out
 * @returns {Drawing | null}
 */
export function drawCurves(x, y, given, band) {
  const exists = (/** @type {Point} */ { x, y: value }) => Number.isFinite(x + value) && (!y.log || value > 0);
  const curves = given
    .filter((curve) => curve.points.some(exists))
    .map((curve) => ({ ...curve, points: curve.points.toSorted((a, b) => a.x - b.x) }));
  if (curves.length === 0) {
    return null;
  }
  const points = curves.flatMap((curve) => curve.points.filter(exists));
  const flagged = points.filter((point) => isFlagged(point.status));
  const banded = points.some((point) => Number(point.upper) > Number(point.lower));
  const range = y.log ? logRange(points) : linearRange(points, y);
  const series = [
    ...curves.map((curve) => limits(curve, exists, range.min ?? -Infinity)),
    ...curves.toReversed().map((curve) => line(curve, exists)),
    flags(flagged.map((point) => [point.x, point.y])),
  ];
  const notes = banded && band ? [band] : [];
  const single = curves.filter((curve) => curve.points.length === 1);
  notes.unshift(...single.map(({ name, points }) => `${tipOf(name, points[0])}.`));
  if (range.max !== undefined && points.some((point) => Number(point.upper) > Number(range.max))) {
    notes.push("The widest limits run off the chart.");
  }
  return {
    option: {
      grid: GRID,
      tooltip: tooltip("axis"),
      xAxis: { ...axisOption(x, 28), ...(x.years ? yearRange(points) : {}) },
      yAxis: { ...axisOption(y, 62), ...range },
      series,
    },
    legend: [...curves.filter((curve) => !curve.unlisted), ...flagKey(flagged.map((point) => point.status))],
    notes,
  };
}

/** @param {Point} point */
function hasLimits({ lower, upper }) {
  return Number.isFinite(Number(lower) + Number(upper));
}

/** @param {Point[]} points */
function yearRange(points) {
  const [first, last] = extent(points.map((point) => point.x));
  const round = [10, 5].find((step) => last - first > 3 * step) ?? 1;
  return { min: Math.floor((first - 0.5) / round) * round, max: Math.ceil((last + 0.5) / round) * round };
}

/** @param {Point[]} points */
function logRange(points) {
  const [least, most] = extent(points.map((point) => point.y));
  return { min: 10 ** Math.floor(Math.log10(least / 1.5)), max: 10 ** Math.ceil(Math.log10(most * 1.1)) };
}

/**
 * Keeps the wide limits of a nearly empty cell from flattening the curve.
 * @param {Point[]} points
 * @param {Axis} axis
 * @returns {{min?: number, max?: number}}
 */
function linearRange(points, axis) {
  const [, most] = extent(points.map((point) => point.y));
  if (axis.free || most <= 0 || !points.some((point) => Number(point.upper) > 2 * most)) {
    return {};
  }
  const unit = 10 ** Math.floor(Math.log10(most)) / 2;
  return { max: Math.ceil((1.4 * most) / unit) * unit };
}

/**
 * @param {Curve} curve
 * @param {(point: Point) => boolean} exists
 * @returns {SeriesOption}
 */
function line({ name, colour, style, points }, exists) {
  const dotted = style === "dot" || points.length === 1 || (style === "line" && points.length <= MAX_DOTS);
  return {
    type: "line",
    color: colour,
    // Without it, ECharts 5.3.1 logs a warning when the pointer meets a line that has no dots.
    zlevel: 0,
    symbol: "circle",
    symbolSize: dotted ? 6 : 2,
    showSymbol: dotted || (style === "line" && !points.every(exists)),
    lineStyle: { width: style === "dot" || style === "area" ? 0 : 2, type: style === "dashed" ? "dashed" : "solid" },
    emphasis: { disabled: true },
    ...(style === "area" ? { areaStyle: { opacity: 1 }, z: 1 } : {}),
    data: points.map((point) => ({ value: [point.x, exists(point) ? point.y : "-"], tip: tipOf(name, point) })),
  };
}

/**
 * @param {string} name
 * @param {Point} point
 */
function tipOf(name, point) {
  const range = hasLimits(point) ? ` (${formatted(Number(point.lower))} to ${formatted(Number(point.upper))})` : "";
  const remarks = [point.more, isFlagged(point.status) ? point.status : ""].filter(Boolean);
  return [`${name}, ${point.at}: ${formatted(point.shown ?? point.y)}${range}`, ...remarks].join("; ");
}

/**
 * Returns a band over each unbroken run of limits, or a bar for limits that stand alone, as those of dots do.
 * @param {Curve} curve
 * @param {(point: Point) => boolean} exists
 * @param {number} floor where a limit of 0 is drawn on a logarithmic axis
 * @returns {CustomSeriesOption}
 */
function limits({ colour, style, points }, exists, floor) {
  /** @type {number[][][]} */
  const runs = [[]];
  for (const point of points) {
    if (exists(point) && hasLimits(point)) {
      runs[runs.length - 1].push([point.x, Math.max(floor, Number(point.lower)), Number(point.upper)]);
    }
    if (!exists(point) || !hasLimits(point) || style === "dot") {
      runs.push([]);
    }
  }
  return {
    type: "custom",
    silent: true,
    clip: true,
    z: 1,
    data: runs.flat(),
    encode: { x: 0, y: [1, 2] },
    renderItem: ({ dataIndex }, api) => {
      const outline = (/** @type {number[][]} */ run) => ({
        type: /** @type {const} */ ("polygon"),
        shape: {
          points: [
            ...run.map(([x, lower]) => api.coord([x, lower])),
            ...run.map(([x, , upper]) => api.coord([x, upper])).reverse(),
          ],
        },
        style: run.length > 1 ? { fill: colour, opacity: 0.2 } : { stroke: colour, lineWidth: 5, opacity: 0.35 },
      });
      const pieces = dataIndex > 0 ? [] : runs.filter((run) => run.length > 0);
      return { type: "group", children: pieces.map(outline) };
    },
  };
}
