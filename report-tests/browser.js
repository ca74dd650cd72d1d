// Runs Sojourn, and opens its report in headless Chromium as a reader would.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { chromium } from "playwright-core";

/** @import { Browser, Page } from "playwright-core" */

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const PATIENCE_MILLIS = 600_000;

/** @param {string[]} words */
export async function sojourn(...words) {
  await promisify(execFile)(process.env.SOJOURN ?? join(ROOT, "sojourn"), words, { timeout: PATIENCE_MILLIS });
}

export function launch() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, "Install chromium, or set CHROMIUM to a browser's path");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** An open report. Each step fails if the page has logged an error, opened a dialog or asked for anything. */
export class Report {
  /** @type {string[]} */
  faults = [];

  /** @param {Page} page */
  constructor(page) {
    this.page = page;
  }

  /**
   * @param {Browser} browser
   * @param {string} output
   */
  static async open(browser, output) {
    const url = pathToFileURL(join(output, "report.html")).href;
    const page = await browser.newPage({ viewport: { width: 1300, height: 900 }, offline: true });
    page.setDefaultTimeout(PATIENCE_MILLIS);
    const report = new Report(page);
    page.on("console", (message) => report.faults.push(`console: ${message.text()}`));
    page.on("pageerror", (error) => report.faults.push(`error: ${error.stack}`));
    page.on("request", (request) => request.url() === url || report.faults.push(`request: ${request.url()}`));
    page.on("dialog", (dialog) => {
      report.faults.push(`dialog: ${dialog.message()}`);
      return dialog.dismiss();
    });
    await page.goto(url);
    await report.settle();
    return report;
  }

  async settle() {
    assert.deepEqual(this.faults, []);
    await this.page.locator("main[aria-busy=false]").waitFor();
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    assert.deepEqual(this.faults, []);
  }

  /**
   * @param {string} within a selector
   * @param {string} label
   * @param {string} option
   */
  async choose(within, label, option) {
    await this.page.locator(`${within} select[name="${label}"]`).selectOption(option);
    await this.settle();
  }

  /** Returns the charts by id, each with the number of its coloured pixels and a checksum. Axes are grey. */
  async charts() {
    const found = await this.page.locator("figure").evaluateAll((figures) =>
      figures.map((figure) => {
        const canvas = figure.querySelector(".plot:not([hidden])")?.querySelector("canvas");
        // Chromium warns if a canvas is read twice, so a copy is read.
        const copy = new OffscreenCanvas(canvas?.width ?? 1, canvas?.height ?? 1).getContext("2d");
        if (canvas) {
          copy?.drawImage(canvas, 0, 0);
        }
        const pixels = copy?.getImageData(0, 0, copy.canvas.width, copy.canvas.height).data ?? [];
        let coloured = 0;
        let checksum = 0;
        for (let at = 0; at < pixels.length; at += 4) {
          const [red, green, blue] = [pixels[at], pixels[at + 1], pixels[at + 2]];
          coloured += Number(pixels[at + 3] > 40 && Math.max(red, green, blue) - Math.min(red, green, blue) > 60);
          checksum = (checksum * 31 + red + green + blue) | 0;
        }
        return { id: figure.id, coloured, checksum };
      }),
    );
    return new Map(found.map((chart) => [chart.id, chart]));
  }

  /** Returns the ids of the charts that show data. */
  async filled() {
    return [...(await this.charts()).values()].filter((chart) => chart.coloured > 10).map((chart) => chart.id);
  }

  /**
   * Points at a chart, and returns its tooltip.
   * @param {string} id
   * @param {number} x from 0 at the left to 1 at the right
   * @param {number} y from 0 at the top to 1 at the bottom
   */
  async pointAt(id, x, y) {
    const plot = this.page.locator(`#${id} .plot`);
    const box = await plot.boundingBox();
    assert.ok(box);
    await plot.hover({ position: { x: x * box.width, y: y * box.height } });
    const text = await this.page.locator(`#${id} .tip`).innerText();
    await this.settle();
    return text;
  }

  /** @param {string} selector */
  text(selector) {
    return this.page.locator(selector).innerText();
  }
}
