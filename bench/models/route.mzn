% The shortest path from `first` to `last` through the required nodes. Nodes count from 1.
int: nodes;
int: first;
int: last;
set of int: required;
array[int] of int: tails;
array[int] of int: heads;
array[int] of int: lengths;

% The path is closed into a circuit, and a node off it is its own successor.
array[1..nodes] of var 1..nodes: next :: add_to_output;
array[1..nodes] of var 0..max(lengths): step;
var 0..sum(lengths): length = sum(step);

include "subcircuit.mzn";
include "table.mzn";
constraint subcircuit(next);
constraint next[last] = first /\ step[last] = 0;
constraint forall(node in required)(next[node] != node);
constraint forall(node in 1..nodes where node != last)(
  let {
    array[int] of int: leaving = [arc | arc in index_set(tails) where tails[arc] = node];
    array[int] of int: rows = [node, 0] ++ [[heads[arc], lengths[arc]][at] | arc in leaving, at in 1..2];
  } in table([next[node], step[node]], array2d(0..length(leaving), 1..2, rows))
);

% The node that has failed most stays off the path, or else takes its shortest arc.
solve :: seq_search([
  int_search(step, dom_w_deg, indomain_min, complete),
  int_search(next, first_fail, indomain_min, complete)
]) :: restart_luby(250) minimize length;
