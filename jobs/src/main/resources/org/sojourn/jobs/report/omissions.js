// What did not fit in the file.
import { contents } from "./contents.js";
import { element, table } from "./elements.js";
import { extent } from "./lists.js";
import { formatted } from "./wording.js";

/** What the excerpts hold whose table has more than one. */
const PARTS = new Map([
  ["stocks", "stocks, all years"],
  ["last_stocks", "stocks, last year"],
  ["total_stocks", "stocks, all strata together"],
  ["total_expectancies", "expectancies, all states together"],
  ["projection_base", "projection_components, base population"],
  ["expectancies", "expectancies, by state"],
]);

export function omissionPanels() {
  const largest = contents.fromCounts ? "largest" : "first";
  const rows = Object.entries(contents.excerpts).flatMap(([name, { table, hasAllStrata, slices }]) => {
    const [, step] = extent(slices.map((slice) => slice.step));
    const kept = [
      hasAllStrata ? "" : `the ${largest} ${formatted(slices.length)} strata`,
      step > 1 ? `as few as one in ${step} of the periods` : "",
    ].filter(Boolean);
    return kept.length > 0 ? [{ cells: [PARTS.get(name) ?? table, kept.join("; ")] }] : [];
  });
  const remarks = [
    rows.length === 0 && contents.hiddenStates === 0 ? "No stratum, period or state is left out." : "",
    contents.hiddenStates > 0
      ? `The charts by age and by transition have the ${largest} ${contents.maxStates} live states, and leave out ${formatted(contents.hiddenStates)}.`
      : "",
    "Numbers are rounded to four digits or to whole numbers. Survivors are those of the radix, and expectancies those at the start ages. The Parquet tables beside this file have everything.",
  ];
  const cuts =
    rows.length > 0 ? [element("div", "", table(["Table", "To stay under 20 MB, this file has only"], rows))] : [];
  return [element("p", "", remarks.join(" ")), ...cuts];
}
