/** The only widths that the proxy makes, in pixels. The largest fills the reading column on a dense screen. */
export const WIDTHS = { small: 400, medium: 800, large: 1400 };

/** `path` is one that `pictureSigner` made. */
export function atWidth(path: string, width: number): string {
  return `${path}?w=${width}`;
}
