// Sorting, filtering and copying. The page reads as well without them.
"use strict";

const collator = new Intl.Collator("en", { numeric: true });

/**
 * A cell sorts by its number if it has one, else by its text; null always comes last.
 * @param {HTMLTableCellElement} cell
 * @returns {number | string | null}
 */
function sortKey(cell) {
  const key = cell.dataset.key;
  if (key === undefined) return cell.textContent;
  return key === "last" ? null : Number(key);
}

/**
 * @param {HTMLTableRowElement[]} rows
 * @param {number} column
 * @param {1 | -1} direction
 * @returns {HTMLTableRowElement[]}
 */
function sortedRows(rows, column, direction) {
  return rows
    .map((row) => ({ row, key: sortKey(row.cells[column]) }))
    .sort(({ key: a }, { key: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return direction * (typeof a === "number" ? a - b : collator.compare(a, b));
    })
    .map(({ row }) => row);
}

/**
 * Clicks on a heading sort up, then down, then restore the first order.
 * @param {HTMLTableElement} table
 */
function makeSortable(table) {
  const body = table.tBodies[0];
  const original = Array.from(body.rows);
  const headings = Array.from(table.tHead.rows[0].cells);
  headings.forEach((heading, column) => {
    heading.addEventListener("click", () => {
      const before = heading.getAttribute("aria-sort");
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      let rows = original;
      if (before !== "descending") {
        heading.setAttribute("aria-sort", before ? "descending" : "ascending");
        rows = sortedRows(original, column, before ? -1 : 1);
      }
      body.replaceChildren();
      rows.forEach((row) => body.append(row));
    });
  });
}

/**
 * A row shows if each word typed is part of its problem's name, or all of another cell.
 * @param {HTMLTableElement} table
 */
function makeFilterable(table) {
  const filter = document.getElementById("filter");
  const troubled = document.getElementById("troubled");
  const entries = Array.from(table.tBodies[0].rows, (row) => ({
    row,
    texts: Array.from(row.cells, (cell) => cell.textContent.toLowerCase()),
    inTrouble: row.querySelector(".failed, .marked") !== null,
  }));

  function update() {
    const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    let shown = 0;
    for (const { row, texts, inTrouble } of entries) {
      const matches = words.every((word) => texts[0].includes(word) || texts.includes(word));
      row.hidden = !matches || (troubled.checked && !inTrouble);
      if (!row.hidden) shown++;
    }
    document.getElementById("shown").textContent = `${shown} of ${entries.length} rows`;
  }
  filter.addEventListener("input", update);
  troubled.addEventListener("change", update);
  update();
}

/**
 * Where the browser denies the clipboard, the paragraph is left selected.
 * @param {HTMLElement} button
 * @param {HTMLElement} paragraph
 */
function makeCopyable(button, paragraph) {
  button.addEventListener("click", async () => {
    getSelection().selectAllChildren(paragraph);
    try {
      await navigator.clipboard.writeText(paragraph.textContent);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Selected: now copy it";
    }
  });
}

document.querySelectorAll("table").forEach(makeSortable);
makeFilterable(document.getElementById("runs"));
makeCopyable(document.getElementById("copy"), document.getElementById("paragraph"));
document.querySelectorAll(".controls").forEach((controls) => controls.removeAttribute("hidden"));
