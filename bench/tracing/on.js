import { checkContest } from "../../src/search/questions/comparison-plan.js";
import { finish } from "../../src/search/run/task.js";
import { dissect } from "../../src/search/tracing/level-analysis.js";
import { OPTIONS, time } from "./time.js";

time((model) => finish(dissect(checkContest(model, OPTIONS, "bench"))).traces[0].tree.size);
