import { enableGrids } from "./grid.js";

enableGrids(document.getElementById("typed-readings"));
