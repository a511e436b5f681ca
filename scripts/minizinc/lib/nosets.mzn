% This hides the standard file, which replaces each set variable with Booleans and reads the output from those.
% A native global would still constrain the set, and so be lost. Fano has sets, so they simply stay.

% For a model that asks for the Booleans itself.
function array[int] of bool: set2bools(set of int: x, set of int: ubx) =
  if ubx = {} then [] else array1d(min(ubx)..max(ubx), [e in x | e in min(ubx)..max(ubx)]) endif;
function array[int] of var bool: set2bools(var set of int: x, set of int: ubx) =
  if ubx = {} then [] else array1d(min(ubx)..max(ubx), [e in x | e in min(ubx)..max(ubx)]) endif;
function array[int] of bool: set2bools(set of int: x) = set2bools(x, x);
function array[int] of var bool: set2bools(var set of int: x) = set2bools(x, ub(x));
