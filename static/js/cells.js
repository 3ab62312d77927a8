// Finding one's way about a grid of fields, each named `row:column`.

export const cellsOf = (row) => [...row.querySelectorAll(".cell input")];
export const rowsOf = (input) => [...input.closest("table").querySelectorAll("tr.values")];
export const columnOf = (input) => input.name.split(":").at(-1);
