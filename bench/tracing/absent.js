import { compare } from "../../src/index.js";
import { OPTIONS, time } from "./time.js";

time((model) => compare(model, OPTIONS).runs[0].stats.nodes);
