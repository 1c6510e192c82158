// Draws variables: a scalar as one cell, and an array as a grid.

import { element } from "../dom.ts";
import type { Cell, Grid, RowAndColumn, Variable } from "../engine/protocol.ts";

/** Asks for the part of an array that starts at this corner. */
export type OnPage = (key: string, corner: RowAndColumn) => void;

export function drawVariables(variables: Variable[], onPage: OnPage): HTMLElement {
  const drawn = variables.map((variable) => {
    const isArray = "grid" in variable;
    const shape = isArray ? variable.grid.dimensions.map((length) => `[${length}]`).join("") : "";
    return element(
      "div",
      { className: isArray ? "variable array" : "variable" },
      element("dt", {}, variable.name, " ", element("small", {}, variable.type + shape)),
      isArray ? drawArray(variable.name, variable.grid, onPage) : drawCell("dd", variable.cell),
    );
  });
  return element("dl", { className: "variables" }, ...drawn);
}

function drawCell(tag: "dd" | "td" | "div", { value, written }: Cell): HTMLElement {
  if (value === null) return element(tag, { className: "cell unassigned", title: "not assigned" }, "?");
  return element(tag, written ? { className: "cell written", title: "last written" } : { className: "cell" }, value);
}

function drawArray(name: string, grid: Grid, onPage: OnPage): HTMLElement {
  const content = grid.dimensions.length > 1 ? drawMatrix(name, grid) : drawVector(name, grid);
  return element("dd", {}, content, ...drawPagers(name, grid, onPage));
}

/** A list, which can wrap. */
function drawVector(name: string, { rows, corner }: Grid): HTMLElement {
  const items = rows
    .flat()
    .map((cell, at) => element("li", {}, element("small", {}, String(corner[1] + at)), drawCell("div", cell)));
  return element("ol", { className: "vector", ariaLabel: name }, ...items);
}

function drawMatrix(name: string, grid: Grid): HTMLElement {
  const [firstRow, firstColumn] = grid.corner;
  const columns = (grid.rows[0] ?? []).map((_, at) => element("th", { scope: "col" }, String(firstColumn + at)));
  const rows = grid.rows.map((cells, at) => {
    const heading = element("th", { scope: "row" }, rowIndexes(grid, firstRow + at));
    return element("tr", {}, heading, ...cells.map((cell) => drawCell("td", cell)));
  });
  const table = element("table", { ariaLabel: name }, element("tr", {}, element("td"), ...columns), ...rows);
  return element("div", { className: "grid", tabIndex: 0 }, table);
}

/** A row of a tensor has an index in each dimension but the last. */
function rowIndexes(grid: Grid, row: number): string {
  const indexes = [];
  for (const length of grid.dimensions.slice(0, -1).reverse()) {
    indexes.unshift(row % length);
    row = Math.floor(row / length);
  }
  return indexes.join(", ");
}

/** A field for each direction in which the array is larger than its window. */
function drawPagers(name: string, grid: Grid, onPage: OnPage): HTMLElement[] {
  const words = ["rows", grid.dimensions.length > 1 ? "columns" : "elements"] as const;
  return ([0, 1] as const)
    .filter((axis) => grid.size[axis] > grid.window[axis])
    .map((axis) => {
      const field = element("input", {
        type: "number",
        id: `page-${grid.key}-${axis}`,
        ariaLabel: `${words[axis]} from, of ${name}`,
        min: "0",
        max: String(grid.size[axis] - 1),
        step: String(grid.window[axis]),
        value: String(grid.corner[axis]),
      });
      field.addEventListener("change", () => {
        const corner: RowAndColumn = [...grid.corner];
        corner[axis] = Math.min(Math.max(0, Math.trunc(field.valueAsNumber || 0)), grid.size[axis] - 1);
        onPage(grid.key, corner);
      });
      return element("label", { className: "pager" }, `${words[axis]} from `, field);
    });
}
