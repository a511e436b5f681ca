/** For each level 1 (true), -1 (false) or, in a partial code, 0 (undecided). */
export type Code = Int8Array;
