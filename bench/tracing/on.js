import { checkContest } from "../../src/search/contest.js";
import { finish } from "../../src/search/task.js";
import { dissect } from "../../src/search/tracing/anatomy.js";
import { OPTIONS, time } from "./time.js";

time((model) => finish(dissect(checkContest(model, OPTIONS, "bench"))).traces[0].tree.size);
