/** The content security policy of a proxied picture. An SVG can hold script, which must not run if it is opened by itself. */
export const PICTURE_POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; frame-ancestors 'none'; sandbox";
