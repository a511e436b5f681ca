// A FlatZinc file that touches the code which most runs need, for the bytecode cache.
const range = (count) => Array.from({ length: count }, (_, at) => at + 1);

/** Triples on ten points that meet in at most one. There are 13 at most, so asking for 14 starts every search. */
export function warmUpFile() {
  const blocks = range(14).map((block) => `b${block}`);
  const pairs = blocks.flatMap((a, at) => blocks.slice(at + 1).map((b) => [a, b]));
  const introduced = "::var_is_introduced :: is_defined_var";
  return [
    `array [1..14] of int: ones = [${blocks.map(() => 1)}]`,
    ...[...blocks, "left", "right"].map((name) => `var set of 1..10: ${name}`),
    ...pairs.flatMap(([a, b]) => [
      `var set of 1..10: ${a}${b} ${introduced}`,
      `var 0..1: n${a}${b} ::var_is_introduced `,
    ]),
    ...blocks.flatMap((b) => [
      `var bool: in${b} ${introduced}`,
      `var bool: sub${b} ${introduced}`,
      `var 0..1: one${b} ${introduced}`,
    ]),
    `array [1..14] of var set of int: blocks:: output_array([1..14]) = [${blocks}]`,
    ...blocks.flatMap((b) => [
      `constraint set_card(${b},3)`,
      `constraint set_in_reif(1,${b},in${b}):: defines_var(in${b})`,
      `constraint set_subset_reif({1,3},${b},sub${b}):: defines_var(sub${b})`,
      `constraint bool2int(in${b},one${b}):: defines_var(one${b})`,
    ]),
    ...pairs.flatMap(([a, b]) => [
      `constraint set_intersect(${a},${b},${a}${b})`,
      `constraint set_card(${a}${b},n${a}${b})`,
    ]),
    ...blocks.slice(1).map((b, at) => `constraint set_lt(${blocks[at]},${b})`),
    "constraint set_eq(b1,1..3)",
    "constraint set_card(left,5)",
    "constraint fzn_partition_set([left,right],1..10)",
    `constraint array_bool_or([${blocks.map((b) => `sub${b}`)}],true)`,
    `constraint int_lin_eq(ones,[${blocks.map((b) => `one${b}`)}],4)`,
    "solve :: set_search(blocks,input_order,indomain_min,complete) satisfy;\n",
  ].join(";\n");
}
