% A roster whose rows all match a regular expression. Shifts 1 to 3 are day, evening and night; 4 is a day off.
int: people;
int: days;
string: rule;
int: least;
int: most;
array[1..days, 1..3] of int: needs;
array[1..people] of set of 1..days: leave;
int: off = 4;

array[1..people, 1..days] of var 1..off: shifts :: add_to_output;
array[1..people] of var days - most..days - least: free;

include "count.mzn";
include "global_cardinality_closed.mzn";
include "regular.mzn";
include "regular_regexp.mzn";
constraint forall(p in 1..people)(regular(shifts[p, ..], rule) /\ count(shifts[p, ..], off, free[p]));
constraint forall(p in 1..people, d in leave[p])(shifts[p, d] = off);
constraint forall(d in 1..days)(
  global_cardinality_closed(shifts[.., d], [1, 2, 3, off], needs[d, ..] ++ [people - sum(needs[d, ..])]) :: domain
);
constraint sum(free) = people * days - sum(needs);

% Day by day at first, and then where it has failed most.
solve :: int_search([shifts[p, d] | d in 1..days, p in 1..people], dom_w_deg, indomain_random, complete)
  :: restart_luby(250) satisfy;
