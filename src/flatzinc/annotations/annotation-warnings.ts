import { type Call, type Expr, isCall, isList, type Program } from "../reading/syntax.js";
import { flattened } from "./annotations.js";
import { cutoffsIn, fixingIn } from "./restart-annotations.js";
import { warmStartIn } from "./warm-starts.js";

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(/\s+/));
}

const SELECTIONS = words(`input_order first_fail anti_first_fail smallest largest occurrence most_constrained
  max_regret dom_w_deg random random_order`);
const CHOICES = words(`indomain indomain_min indomain_max indomain_middle indomain_median indomain_random
  indomain_split indomain_split_random indomain_reverse_split indomain_interval outdomain_min outdomain_max
  outdomain_median outdomain_random`);
const EXPLORATIONS = words("complete");
/** Notes of the compiler, and advice that changes neither the solutions nor the order of the search. */
const HARMLESS = words(`output output_var output_array output_only no_output add_to_output defines_var
  is_defined_var var_is_introduced is_reverse_map domain bounds value_propagation domain_propagation
  bounds_propagation constraint_name expression_name doc_comment maybe_partial no_cse cache_result
  domain_change_constraint empty_annotation annotated_expression computed_domain restart_none complete`);
const HARMLESS_PREFIX = /^(mzn|ctx|promise)_/;
const IGNORED = words("float_search impact");
const SEARCHES = words(`int_search bool_search set_search seq_search restart_constant restart_linear
  restart_geometric restart_luby warm_start warm_start_array relax_and_reconstruct`);

/** One warning for each name that is unknown, and unless the search is `free`, for each that is not obeyed. */
export function annotationWarnings({ annotations, otherAnnotations }: Program, free: boolean): string[] {
  const unread = new Set<string>();
  const note = (name: string): void => {
    if (!HARMLESS.has(name) && !HARMLESS_PREFIX.test(name)) unread.add(name);
  };
  const expect = (expr: Expr | undefined, known: ReadonlySet<string>): void => {
    if (expr !== undefined && isCall(expr) && !known.has(expr.name)) unread.add(expr.name);
  };
  const visit = (call: Call): void => {
    const { name, args } = call;
    const [first = 0, selection, choice, exploration] = args;
    if (/^(int|bool|set)_search$/.test(name) && isList(first)) {
      expect(selection, SELECTIONS);
      expect(choice, CHOICES);
      expect(exploration, EXPLORATIONS);
    } else if (!(cutoffsIn(call) || fixingIn(call) || (name === "warm_start" && warmStartIn(call))))
      note(name);
  };
  otherAnnotations.forEach(note);
  flattened(annotations).forEach(visit);
  return [...unread].flatMap((name) => {
    if (IGNORED.has(name)) return free ? [] : [`the search annotation ${name} is ignored`];
    const isMisplaced = SELECTIONS.has(name) || CHOICES.has(name) || SEARCHES.has(name);
    return [
      `the annotation ${name} is ${isMisplaced ? "malformed or out of place" : "unknown"}, and has no effect`,
    ];
  });
}
