// A CommonJS file for `module: node16`, under which only import() can load an ES module.
import type { Model } from "fano-solver" with { "resolution-mode": "import" };

import("fano-solver").then((fano) => {
  const model: Model = new fano.Model();
  model.setVar({ subsetOf: [1, 2, 3] });
  if (fano.count(model).count !== 8n) throw new Error("Three elements do not have eight subsets.");
});
