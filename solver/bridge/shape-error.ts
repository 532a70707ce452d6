/** The fields are each valid, but no bridge can be built from them. The message gives the place, cause and remedy. */
export class ShapeError extends Error {}
