import { enableGrids } from "./grid.js";

const form = document.getElementById("claim");
let unsent = false;

enableGrids(form);
for (const kind of ["input", "change"]) form.addEventListener(kind, () => (unsent = true));
form.addEventListener("submit", () => (unsent = false));
window.addEventListener("beforeunload", (event) => unsent && event.preventDefault());
