// The grid of typed readings: paste a block of cells, and move up and down with the arrow keys.

const grid = document.getElementById("typed");
const placeOf = (input) => input.name.split("-").slice(1).map(Number);
const cellAt = (row, column) => grid.querySelector(`[name="cell-${row}-${column}"]`);

grid.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text").replace(/\r?\n$/, "");
  if (!event.target.matches(".reading") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const [row, column] = placeOf(event.target);
  const pasted = text
    .split(/\r?\n/)
    .flatMap((line, down) => line.split("\t").map((value, across) => [cellAt(row + down, column + across), value]));
  if (pasted.some(([cell]) => !cell)) return alert("Nothing was pasted: the block does not fit from this cell.");
  pasted.forEach(([cell, value]) => (cell.value = value.trim()));
});

grid.addEventListener("keydown", (event) => {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
  if (!step || !event.target.matches(".reading")) return;
  event.preventDefault();
  const [row, column] = placeOf(event.target);
  cellAt(row + step, column)?.focus();
});
