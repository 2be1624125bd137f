// What the kernel asks of JavaScript.

/** The length from which the filter keeps a run of this period; the largest u32 if it keeps none. */
export declare function shortestKept(period: u32): u32;

/** Whether it keeps every run from this period on. */
export declare function keepsAllFrom(period: u32): bool;

/** Throws. */
export declare function outOfMemory(): void;
