/** Raise this whenever the same original would give other HTML, or another language: stored posts are then cleaned again. */
export const CLEANER_VERSION: number = 4;
