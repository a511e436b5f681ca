import { checkDesignQuery } from "../../src/designs/finding/query.js";
import { steiner } from "../../src/designs/index.js";

/** A run with the default settings, for calling a search directly. */
export const newRun = (seed = 0) => checkDesignQuery(steiner(2, 3, 7), { seed }, [], "test").run;
