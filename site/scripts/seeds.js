const LARGEST_SEED = 999_999;

/** Picked here, so that it is in its box and in the address before Python has started. */
export const freshSeed = () => String(1 + Math.floor(Math.random() * LARGEST_SEED));
