// Pointing at the dates and the figures on a file's preview. The clicks fill in the form's answer.

const panel = document.getElementById("pointing");
const answer = panel.querySelector("[name='typed:pointed']");
const cells = [...document.querySelectorAll(".preview td[data-cell]")];
const way = () => panel.querySelector("[name=way]:checked").value;
let chosen = answer.value.toUpperCase().split(/[\s,]+/).slice(1);

function show() {
  const isNamed = way() === "form name";
  const own = chosen.filter((name) => name !== "NAME");
  for (const cell of cells) {
    const at = panel.open ? own.indexOf(cell.dataset.cell) : -1;
    cell.classList.toggle("is-date", at === 0 && !isNamed);
    cell.classList.toggle("is-figure", at > 0 || (at === 0 && isNamed));
  }
  document.body.classList.toggle("is-pointing", panel.open);
  return own;
}

function write() {
  chosen = show();
  answer.value = chosen.length ? [way(), ...chosen].join(" ") : "";
}

document.addEventListener("click", ({ target }) => {
  const name = panel.open && target.dataset.cell;
  if (!name) return;
  chosen = chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name];
  write();
});
panel.addEventListener("toggle", show);
panel.addEventListener("change", ({ target }) => target.name === "way" && write());
for (const radio of panel.querySelectorAll("[name=way]")) {
  if (answer.value.toLowerCase().startsWith(radio.value)) radio.checked = true;
}
show();
