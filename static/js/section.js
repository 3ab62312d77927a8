import { autosave } from "./autosave.js";
import { enableGrids } from "./grid.js";

const form = document.getElementById("section");
enableGrids(form);
autosave(form, document.getElementById("save-state"));
