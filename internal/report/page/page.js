// Sorts and filters the breaks. Only one page of them is ever in the document, and all text goes in as text.
"use strict";
(() => {
  const PAGE = 50;
  const DATE = 1, JOB = 2, KIND = 3, EVIDENCE = 9, GROUP = 11; // places in a row, as listing.go writes it
  const CLASSES = ["code", "whole", "whole", "whole", "code", "code", "code", "code", "code", "", "n"];
  const byId = (id) => document.getElementById(id);
  const { rows, causes } = JSON.parse(byId("data").textContent);
  const table = byId("explorer").querySelector("table");
  const choices = [[byId("date"), DATE], [byId("job"), JOB], [byId("kind"), KIND], [byId("cause"), GROUP]];
  let sorted = rows, shown = rows, start = 0;

  // Numbers order by value, and codes by length first, so that 9 comes before 10. Keys only order: no sum uses them.
  function sortKey(text, type) {
    if (type === "n") return /\d/.test(text) ? parseFloat(text.replaceAll(",", "")) : -Infinity;
    return type === "code" ? text.padStart(32) : text;
  }

  function sortBy(items, key, direction) {
    return items.map((item) => [key(item), item])
      .sort(([a], [b]) => direction * (a < b ? -1 : a > b ? 1 : 0))
      .map(([, item]) => item);
  }

  function asButton(cell, act) {
    const button = document.createElement("button");
    button.type = "button";
    button.append(...cell.childNodes);
    button.addEventListener("click", act);
    cell.append(button);
  }

  // The first click on a column of numbers puts the largest first.
  function makeSortable(table, sort) {
    const headers = [...table.tHead.rows[0].cells];
    headers.forEach((header, column) => asButton(header, () => {
      const ascending = header.ariaSort ? header.ariaSort === "descending" : !header.classList.contains("n");
      headers.forEach((other) => other.removeAttribute("aria-sort"));
      header.ariaSort = ascending ? "ascending" : "descending";
      sort(column, ascending ? 1 : -1);
    }));
  }

  function filter() {
    const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
    const chosen = choices.filter(([select]) => select.value !== "").map(([select, column]) => [select.value, column]);
    const text = (row) => row.text ??= [...row.slice(0, GROUP), causes[row[GROUP]]].join(" ").toLowerCase();
    shown = sorted.filter((row) =>
      chosen.every(([value, column]) => String(row[column]) === value) && words.every((word) => text(row).includes(word)));
    show(0);
  }

  function show(first) {
    start = first;
    const page = shown.slice(start, start + PAGE), range = byId("range"), count = (n) => n.toLocaleString("en");
    table.tBodies[0].replaceChildren(...page.map(render));
    range.textContent = page.length === 0 ? range.dataset.none : range.dataset.some
      .replace("{first}", count(start + 1)).replace("{last}", count(start + page.length)).replace("{total}", count(shown.length));
    byId("previous").disabled = start === 0;
    byId("next").disabled = start + PAGE >= shown.length;
  }

  function render(row) {
    const line = document.createElement("tr");
    CLASSES.forEach((className, column) => Object.assign(line.insertCell(), { className, textContent: row[column] }));
    line.cells[EVIDENCE].appendChild(document.createElement("small")).textContent = causes[row[GROUP]];
    return line;
  }

  function linkCauses(table) {
    const body = table.tBodies[0];
    makeSortable(table, (column, direction) =>
      body.append(...sortBy([...body.rows], ({ cells }) => sortKey(cells[column].textContent, cells[column].className), direction)));
    for (const line of body.rows) {
      asButton(line.querySelector(".reason"), () => {
        for (const control of document.querySelectorAll(".controls > *")) control.value = "";
        byId("cause").value = line.dataset.group;
        filter();
        byId("breaks").scrollIntoView();
      });
    }
  }

  for (const [select, column] of choices) {
    if (column !== GROUP) [...new Set(rows.map((row) => row[column]))].sort().forEach((value) => select.add(new Option(value, value)));
    select.addEventListener("change", filter);
  }
  byId("search").addEventListener("input", filter);
  byId("previous").addEventListener("click", () => show(start - PAGE));
  byId("next").addEventListener("click", () => show(start + PAGE));
  makeSortable(table, (column, direction) => {
    sorted = sortBy(rows, (row) => sortKey(row[column], CLASSES[column]), direction);
    filter();
  });
  document.querySelectorAll("#causes table").forEach(linkCauses);
  filter();
  byId("explorer").hidden = false;
})();
