/** Raise this whenever the same original would give other HTML: stored posts are then cleaned again. */
export const CLEANER_VERSION: number = 2;
