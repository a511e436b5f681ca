/** Has JavaScript call `mark` on every edge that is still needed. */
export declare function markRoots(): void;
