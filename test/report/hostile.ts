import { Model } from "../../src/index.js";

export const HOSTILE = `</script><!--<img src=x onerror="document.title='run'">&amp;'`;

/** Its levels part, so that the name shows as a variable, in decisions and in a witness. */
export function hostileModel(): Model {
  const model = new Model();
  const [a, b, c] = ["a", "b", "c"].map((letter) => HOSTILE + letter);
  const sets = model.setVars(2, { oneOf: [[a], [b, c], [a, b]], name: HOSTILE });
  model.add(sets[0].isDisjointFrom(sets[1]).named(HOSTILE));
  return model;
}
