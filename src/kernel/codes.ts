// The numbers that cross between the kernel and its callers. Both compilers read this file.

/** How propagation ended. */
export const STABLE = 0;
export const FAILED = 1;
export const PAUSED = 2;

/** In place of a variable, a link or a bit. */
export const NONE = -1;

/** What a projection keeps of a family. Each of the first three includes those before it. */
export const SUBSET_BOUNDS = 0;
export const SIZE_BOUNDS = 1;
export const LEX_BOUNDS = 2;
export const LENGTH_LEX_BOUNDS = 3;
export const INTEGER_BOUNDS = 4;

/** The constant literals. */
export const NEVER = 0;
export const ALWAYS = 1;

/** Why a literal is true, in the last two bits of its reason. The rest names a clause, a literal or a propagator. */
export const GIVEN = 0;
export const BY_CLAUSE = 1;
export const BY_LITERAL = 2;
export const BY_PROPAGATOR = 3;

/** As a subscription's hint: do not wake the propagator, but run it once the cheap work is done. */
export const DEFERRED = -1;

/** The sizes of a `Copy` and a `Column`, which JavaScript reads in place. */
export const COPY_INTS = 4;
export const COLUMN_INTS = 4;
