// A CommonJS file, which check-package.sh compiles with the `module` settings that the manual gives.
import { count, Model } from "fano-solver";

const model = new Model();
model.setVar({ subsetOf: [1, 2, 3] });
if (count(model).count !== 8n) throw new Error("Three elements do not have eight subsets.");
