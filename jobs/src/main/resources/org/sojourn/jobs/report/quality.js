// Whether the data were sound: what each stage counted, and warned of.
import { contents } from "./contents.js";
import { element, table } from "./elements.js";
import { sum } from "./lists.js";
import { formatted } from "./wording.js";

/** @import { Stage } from "./contents.js" */

/** The stage, the prefix of its counts by status, and what it counts. */
const COUNTED = [
  ["estimate", "cells.", "Cells of rates"],
  ["life-table", "tables.", "Life tables"],
  ["fertility", "reproduction.", "Reproduction rates"],
  ["semi-markov", "cells.", "Cells by duration"],
  ["semi-markov", "curves.", "Passage tables"],
  ["semi-markov", "fits.", "Hernes fits"],
  ["project", "backtest.", "Back-test limits"],
];

const MEANINGS = new Map([
  ["no-exposure", "nobody was at risk"],
  ["emptied", "a state was emptied within a cell"],
  ["pooled", "rests on rates borrowed from other regions or ages"],
  ["thin", "rests on too few events for its limits to hold"],
  ["missing", "the input says nothing of it"],
  ["improper", "a probability lies outside 0 to 1"],
  ["incomplete", "does not cover all ages"],
  ["not-converged", "the iteration did not settle"],
  ["endless", "nobody ever leaves some state"],
  ["no-asymptote", "the curve does not level off"],
  ["too-few-points", "too few durations to fit"],
  ["undefined", "no curve of this form fits"],
  ["held", "the observed number lies within them"],
  ["missed", "it lies outside them"],
]);

/** @param {string} name */
function stageNamed(name) {
  return contents.stages.find((stage) => stage.name === name);
}

/**
 * Returns the counts with a prefix, without it, the largest first.
 * @param {Stage | undefined} stage
 * @param {string} prefix
 */
function countsOf(stage, prefix) {
  return Object.entries(stage?.counts ?? {})
    .filter(([name, count]) => name.startsWith(prefix) && count > 0)
    .map(([name, count]) => ({ name: name.slice(prefix.length), count }))
    .sort((a, b) => b.count - a.count);
}

/**
 * @param {number} part
 * @param {number} whole
 */
function percent(part, whole) {
  const share = (100 * part) / whole;
  if (share > 0 && share < 0.01) {
    return "< 0.01%";
  }
  return whole > 0 ? `${(share < 100 ? Math.min(share, 99.99) : share).toFixed(2)}%` : "";
}

/**
 * @param {string} title
 * @param {Node[]} body
 */
function panel(title, ...body) {
  return element("div", "", element("h3", "", title), ...body);
}

/** @param {Stage} stage */
function recordsPanel(stage) {
  const count = (/** @type {string} */ name) => stage.counts[name] ?? 0;
  const line = (/** @type {string} */ name, /** @type {number} */ records, alert = false) => ({
    cells: [name, formatted(records), percent(records, count("records.read"))],
    alert: alert && records > 0,
  });
  const rows = [
    line("Read", count("records.read")),
    line("Used", count("records.used")),
    line("Rejected", count("records.rejected"), true),
    ...countsOf(stage, "rejects.").map(({ name, count }) => line(`– ${name}`, count, true)),
  ];
  const cohorts = formatted(count("balance.cohorts"));
  const remarks = [
    `Balance check: stock + flows in − flows out = next stock holds in every cell of ${cohorts} cohorts by stratum.`,
    count("dates.imputed") > 0
      ? `${formatted(count("dates.imputed"))} dates had an unknown day or month filled in.`
      : "",
    count("records.rejected") > 0 ? "The rejected records are in the table rejects, not in this file." : "",
  ];
  return panel("Records", table(["", "Records", "Share"], rows, [1, 2]), element("p", "", remarks.join(" ")));
}

function statusPanel() {
  const rows = COUNTED.flatMap(([stage, prefix, what]) => {
    const counts = countsOf(stageNamed(stage), prefix);
    const total = sum(counts, ({ count }) => count);
    return counts.map(({ name, count }, at) => ({
      cells: [
        at === 0 ? what : "",
        MEANINGS.has(name) ? `${name}: ${MEANINGS.get(name)}` : name,
        formatted(count),
        percent(count, total),
      ],
      alert: !["ok", "complete", "held"].includes(name),
    }));
  });
  return rows.length > 0 ? [panel("Results by status", table(["", "Status", "Number", "Share"], rows, [2, 3]))] : [];
}

export function warningPanels() {
  return contents.stages.flatMap((stage) =>
    stage.warnings.map(({ name, message, accepted }) =>
      panel(`${name}, from ${stage.name}${accepted ? " (accepted)" : ""}`, element("p", "warning", message)),
    ),
  );
}

export function qualityPanels() {
  const aggregate = stageNamed("aggregate");
  const source = contents.fromCounts ? "published tables" : "given rates";
  const remark = contents.total
    ? "The counts are summed from those of the whole output, whose report tells of the input."
    : `The run started from ${source}, so there are no records to check.`;
  const records = aggregate && !contents.total ? recordsPanel(aggregate) : panel("Records", element("p", "", remark));
  const said = contents.stages.map(({ name, summary }) => ({ cells: [name, summary.join("\n")] }));
  return [
    element("div", "stack", records, panel("The run's summary", table(["Stage", "Result"], said))),
    ...statusPanel(),
  ];
}
