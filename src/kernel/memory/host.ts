// What every kernel asks of JavaScript. Any of these may throw, which unwinds the kernel's frames too.

/** Makes room for `bytes` more after the first `used`. Returns where the room ends. */
export declare function extend(used: usize, bytes: usize): usize;

/** Hands over what was counted. Returns the work that is left in the turn. */
export declare function charge(work: i32, propagations: i32): i32;

export declare function checkClock(): void;
