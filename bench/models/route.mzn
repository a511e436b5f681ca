% The shortest path from `first` to `last` through the required nodes. Nodes count from 1.
int: nodes;
int: first;
int: last;
set of int: required;
array[int] of int: tails;
array[int] of int: heads;
array[int] of int: lengths;

% Gecode has a propagator for `circuit` but none for `subcircuit`. So the path returns along a chain of extra
% nodes, one before each real node, which picks up those that are off the path.
array[1..2 * nodes] of var 1..2 * nodes: next :: add_to_output;
array[1..nodes] of var 0..max(lengths): step;
var 0..sum(lengths): length = sum(step);
function int: after(int: node) = if node < nodes then nodes + node + 1 else first endif;

include "circuit.mzn";
include "table.mzn";
constraint circuit(next) :: domain;
constraint next[last] = nodes + 1 /\ step[last] = 0;
constraint forall(node in 1..nodes)(
  next[nodes + node] in {after(node)} union ({node} diff required diff {first, last})
);
constraint forall(node in 1..nodes where node != last)(
  let {
    array[int] of int: leaving = [arc | arc in index_set(tails) where tails[arc] = node /\ heads[arc] != first];
    array[int] of int: rows = [after(node), 0] ++ [[heads[arc], lengths[arc]][at] | arc in leaving, at in 1..2];
  } in table([next[node], step[node]], array2d(0..length(leaving), 1..2, rows))
);

% The node that has failed most stays off the path, or else takes its shortest arc.
solve :: seq_search([
  int_search(step, dom_w_deg, indomain_min, complete),
  int_search(next, first_fail, indomain_min, complete)
]) :: restart_luby(250) minimize length;
