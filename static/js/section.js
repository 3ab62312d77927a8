import "./mending.js";
import { autosave } from "./autosave.js";
import { enableGrids } from "./grid.js";
import { enableSources } from "./sources.js";

const form = document.getElementById("section");
enableGrids(form, autosave(form, document.getElementById("save-state")));
enableSources(form);
