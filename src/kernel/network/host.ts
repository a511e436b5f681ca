// Calls to the propagators that are written in JavaScript, each by its number.

export declare function wake(index: i32, hint: i32): bool;

export declare function propagate(index: i32): bool;

/** JavaScript answers by `addCause`. */
export declare function explain(index: i32, literal: i32, hint: i32, position: i32): void;

/** A sum of several integers has raised the lower bound of one. */
export declare function noteRaise(integer: i32): void;
