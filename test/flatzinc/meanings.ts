// What each predicate means, written from the MiniZinc handbook. A set is an ascending list.
import { asSet, everyPair, inside, meet, ORDERS, same, total, without } from "../support/plain.js";

/**
 * In a signature `i`, `b` and `s` are an integer, a Boolean and a set, and capitals are constants.
 * `[]` is a list of any length, and `[n]` one of the constraint's common length. `D` is a list of n distinct
 * constants, and `T` and `U` are tables of integers and of Booleans with n columns.
 */
type Meanings = Record<string, (...args) => boolean>;

const dot = (scales, items) => total(items.map((item, at) => scales[at] * item));
const times = (items, value) => items.filter((item) => same([item].flat(), [value].flat())).length;
const disjoint = (a, b) => meet(a, b).length === 0;
const compare = (a, b) => (Array.isArray(a) ? ORDERS.sorted(a, b) : a - b);
const element = (index, items, value) =>
  index >= 1 && index <= items.length && compare(items[index - 1], value) === 0;
const power = (x, y, z) => (y >= 0 ? x ** y === z : x !== 0 && Math.trunc(1 / x ** -y) === z);
const odd = (flags) => total(flags) % 2 === 1;
const counted = (x, cover, counts) => cover.every((value, at) => times(x, value) === counts[at]);
const countedWithin = (x, cover, low, up) =>
  cover.every((value, at) => low[at] <= times(x, value) && times(x, value) <= up[at]);

function lex(a, b) {
  const at = a.findIndex((item, place) => place < b.length && compare(item, b[place]) !== 0);
  return at < 0 ? a.length - b.length : compare(a[at], b[at]);
}

function inTable(items, cells) {
  return cells.some((_, at) => at % items.length === 0 && same(cells.slice(at, at + items.length), items));
}

function precedesInSets(s, t, sets) {
  return sets.find((set) => set.includes(s) !== set.includes(t))?.includes(s) ?? true;
}

function channel(first, second, firstOffset, secondOffset) {
  const mirrored = (from, fromOffset, to, toOffset) =>
    from.every((item, at) =>
      [item].flat().every((place) => [to[place - toOffset]].flat().includes(at + fromOffset)),
    );
  return (
    mirrored(first, firstOffset, second, secondOffset) && mirrored(second, secondOffset, first, firstOffset)
  );
}

/** Gecode 6.2 has these, plain and with `_reif`. */
export const COMPARISONS: Meanings = {
  "int_eq i i": (a, b) => a === b,
  "int_ne i i": (a, b) => a !== b,
  "int_le i i": (a, b) => a <= b,
  "int_lt i i": (a, b) => a < b,
  "int_ge i i": (a, b) => a >= b,
  "int_gt i i": (a, b) => a > b,
  "int_lin_eq I[n] i[n] I": (c, x, k) => dot(c, x) === k,
  "int_lin_ne I[n] i[n] I": (c, x, k) => dot(c, x) !== k,
  "int_lin_le I[n] i[n] I": (c, x, k) => dot(c, x) <= k,
  "int_lin_lt I[n] i[n] I": (c, x, k) => dot(c, x) < k,
  "bool_eq b b": (a, b) => a === b,
  "bool_ne b b": (a, b) => a !== b,
  "bool_le b b": (a, b) => a <= b,
  "bool_lt b b": (a, b) => a < b,
  "bool_clause b[] b[]": (yes, no) => yes.includes(true) || no.includes(false),
  "set_in i s": (x, s) => s.includes(x),
  "set_eq s s": same,
  "set_ne s s": (a, b) => !same(a, b),
  "set_subset s s": inside,
  "set_superset s s": (a, b) => inside(b, a),
};

/** Gecode has these, plain only. */
export const OPERATIONS: Meanings = {
  "int_plus i i i": (a, b, c) => a + b === c,
  "int_minus i i i": (a, b, c) => a - b === c,
  "int_negate i i": (a, b) => a + b === 0,
  "int_abs i i": (a, b) => Math.abs(a) === b,
  "int_times i i i": (a, b, c) => a * b === c,
  "int_min i i i": (a, b, c) => Math.min(a, b) === c,
  "int_max i i i": (a, b, c) => Math.max(a, b) === c,
  "array_int_element i I[] i": element,
  "array_var_int_element i i[] i": element,
  "array_bool_element i B[] b": element,
  "array_var_bool_element i b[] b": element,
  "array_set_element i S[] s": element,
  "array_var_set_element i s[] s": element,
  "bool2int b i": (a, b) => Number(a) === b,
  "bool_not b b": (a, b) => a !== b,
  "bool_lin_eq I[n] b[n] i": (c, x, k) => dot(c, x) === k,
  "bool_lin_le I[n] b[n] I": (c, x, k) => dot(c, x) <= k,
  "set_card s i": (s, n) => s.length === n,
  "set_union s s s": (a, b, c) => same(asSet([...a, ...b]), c),
  "set_intersect s s s": (a, b, c) => same(meet(a, b), c),
  "set_diff s s s": (a, b, c) => same(without(a, b), c),
  "set_symdiff s s s": (a, b, c) => same(asSet([...without(a, b), ...without(b, a)]), c),
};

/** Reified already, so they have no other forms. Gecode has them. */
export const GATES: Meanings = {
  "bool_and b b b": (a, b, c) => (a && b) === c,
  "bool_or b b b": (a, b, c) => (a || b) === c,
  "bool_xor b b b": (a, b, c) => (a !== b) === c,
  "array_bool_and b[] b": (flags, b) => flags.every(Boolean) === b,
  "array_bool_or b[] b": (flags, b) => flags.some(Boolean) === b,
  "array_bool_xor b[] b": (flags, b) => odd(flags) === b,
};

/** Gecode lacks these, or departs from the standard. */
const OTHER_BUILTINS: Meanings = {
  "set_le s s": (a, b) => compare(a, b) <= 0,
  "set_lt s s": (a, b) => compare(a, b) < 0,
  "int_div i i i": (a, b, c) => b !== 0 && Math.trunc(a / b) === c,
  "int_mod i i i": (a, b, c) => b !== 0 && a % b === c,
  "int_pow i i i": power,
  "int_pow_fixed i I i": power,
  "array_int_minimum i i[]": (m, x) => Math.min(...x) === m,
  "array_int_maximum i i[]": (m, x) => Math.max(...x) === m,
  "array_var_int_element_nonshifted i i[] i": element,
  "array_var_bool_element_nonshifted i b[] b": element,
  "array_var_set_element_nonshifted i s[] s": element,
  "bool_and b b": (a, b) => a && b,
  "bool_or b b": (a, b) => a || b,
  "bool_xor b b": (a, b) => a !== b,
  "array_bool_and b[]": (flags) => flags.every(Boolean),
  "array_bool_or b[]": (flags) => flags.some(Boolean),
  "array_bool_xor b[]": odd,
  "bool_lin_ne I[n] b[n] i": (c, x, k) => dot(c, x) !== k,
  "bool_lin_lt I[n] b[n] i": (c, x, k) => dot(c, x) < k,
};

const GLOBALS: Meanings = {
  "fzn_all_different_int i[]": (x) => new Set(x).size === x.length,
  "fzn_count_eq i[] i i": (x, value, n) => times(x, value) === n,
  "fzn_global_cardinality i[] D i[n]": counted,
  "fzn_global_cardinality i[] I[n] i[n]": counted,
  "fzn_global_cardinality_low_up i[] D I[n] I[n]": countedWithin,
  "fzn_global_cardinality_low_up i[] I[n] I[n] I[n]": countedWithin,
  "fzn_increasing_int i[]": (x) => everyPair(x, (a, b) => a <= b),
  "fzn_lex_less_bool b[] b[]": (a, b) => lex(a, b) < 0,
  "fzn_lex_less_int i[] i[]": (a, b) => lex(a, b) < 0,
  "fzn_lex_less_set s[] s[]": (a, b) => lex(a, b) < 0,
  "fzn_lex_lesseq_bool b[] b[]": (a, b) => lex(a, b) <= 0,
  "fzn_lex_lesseq_int i[] i[]": (a, b) => lex(a, b) <= 0,
  "fzn_lex_lesseq_set s[] s[]": (a, b) => lex(a, b) <= 0,
  "fzn_member_int i[] i": (x, value) => x.includes(value),
  "fzn_member_set s[] s": (x, value) => times(x, value) > 0,
  "fano_table_bool b[n] U": inTable,
  "fano_table_int i[n] T": inTable,
  "fzn_table_bool b[n] U": inTable,
  "fzn_table_int i[n] T": inTable,
  "fzn_value_precede_int I I i[]": (s, t, x) =>
    x.every((value, at) => value !== t || x.slice(0, at).includes(s)),
  "fzn_value_precede_set I I s[]": precedesInSets,
  "fzn_value_precede_chain_set I[] s[]": (chain, x) =>
    chain.slice(1).every((later, at) => precedesInSets(chain[at], later, x)),
  "fzn_all_different_set s[]": (x) => everyPair(x, (a, b) => !same(a, b)),
  "fzn_all_disjoint s[]": (x) => everyPair(x, disjoint),
  "fzn_all_equal_set s[]": (x) => everyPair(x, same),
  "fzn_array_set_union s[] s": (x, union) => same(asSet(x.flat()), union),
  "fzn_at_least_set I s[] S": (n, x, value) => times(x, value) >= n,
  "fzn_at_most_set I s[] S": (n, x, value) => times(x, value) <= n,
  "fzn_exactly_set I s[] S": (n, x, value) => times(x, value) === n,
  "fzn_at_most1 s[]": (x) => everyPair(x, (a, b) => meet(a, b).length <= 1),
  "fzn_decreasing_set s[]": (x) => everyPair(x, (a, b) => compare(a, b) >= 0),
  "fzn_increasing_set s[]": (x) => everyPair(x, (a, b) => compare(a, b) <= 0),
  "fzn_disjoint s s": disjoint,
  "fzn_partition_set s[] S": (x, whole) => everyPair(x, disjoint) && same(asSet(x.flat()), whole),
  "fzn_sum_set I[n] I[n] s i": (values, weights, s, sum) =>
    total(weights.filter((_, at) => s.includes(values[at]))) === sum,
  "fano_int_set_channel i[] s[] I I": channel,
  "fano_inverse i[n] i[] I I": channel,
  "fano_inverse_set s[] s[] I I": channel,
  "fano_link_set_to_booleans s b[] I": (s, flags, first) =>
    flags.every((flag, at) => flag === s.includes(first + at)),
  "fano_range i[] s s I": (x, s, t, first) =>
    s.every((place) => place - first in x) && same(asSet(s.map((place) => x[place - first])), t),
  "fano_roots i[] s s I": (x, s, t, first) =>
    same(
      x.flatMap((value, at) => (t.includes(value) ? [first + at] : [])),
      s,
    ),
};

/** The `_reif` and `_imp` forms of each. */
export function reified(meanings: Meanings, suffix: "reif" | "imp"): Meanings {
  return Object.fromEntries(
    Object.entries(meanings).map(([signature, holds]) => [
      `${signature.replace(" ", `_${suffix} `)} b`,
      (...args) => {
        const flag = args.pop();
        return suffix === "reif" ? flag === holds(...args) : !flag || holds(...args);
      },
    ]),
  );
}

export const PLAIN = { ...COMPARISONS, ...OPERATIONS, ...OTHER_BUILTINS, ...GLOBALS };
export const MEANINGS: Meanings = { ...PLAIN, ...GATES, ...reified(PLAIN, "reif"), ...reified(PLAIN, "imp") };
