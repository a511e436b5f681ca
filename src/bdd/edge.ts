/** A Boolean function: where its root is in the kernel, plus one if it is negated. Equal functions have equal edges. */
export type Edge = number & { readonly brand?: "Edge" };

/** A position in the variable order. The root has the least. */
export type Level = number & { readonly brand?: "Level" };

export const FALSE = 0;
export const TRUE = 1;
