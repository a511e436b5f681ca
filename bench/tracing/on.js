import { checkComparison } from "../../src/search/questions/comparison-plan.js";
import { finish } from "../../src/search/run/task.js";
import { analyseLevels } from "../../src/search/tracing/level-analysis.js";
import { OPTIONS, time } from "./time.js";

time((model) => finish(analyseLevels(checkComparison(model, OPTIONS, "bench"))).traces[0].tree.size);
