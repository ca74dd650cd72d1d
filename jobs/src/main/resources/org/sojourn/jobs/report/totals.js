// The links between the report of the whole and those of its totals.
import { contents } from "./contents.js";
import { element } from "./elements.js";

/**
 * @param {string} text
 * @param {string} folder
 */
function linkToReport(text, folder) {
  const link = element("a", "", text);
  link.href = `${folder}/report.html`;
  return link;
}

/** Returns the lines of the header that lead to the other reports of the run. */
export function totalLinks() {
  if (contents.total) {
    const { name, warningsOfWhole } = contents.total;
    const warned = warningsOfWhole.length > 0;
    const doubt = warned ? `, which warns of ${warningsOfWhole.join(", ")}. That may bear on this total too` : "";
    const whole = linkToReport("the whole output", "../..");
    return [element("p", warned ? "warning" : "", `This is the total ${name} of `, whole, `${doubt}.`)];
  }
  const links = contents.totals.flatMap(({ name, label }, at) => [
    at === 0 ? "Totals: " : ", ",
    linkToReport(label, `totals/${encodeURIComponent(name)}`),
  ]);
  return links.length > 0 ? [element("p", "", ...links)] : [];
}
