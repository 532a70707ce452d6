const mebibyte = 2 ** 20;

/** Past one of these an input is refused at once. Each is far above real use. */
export const limits = {
  /** Any file. */
  fileBytes: 100 * mebibyte,
  /** A YAML or JSON file. */
  documentBytes: 4 * mebibyte,
  /** Keys and values in a YAML or JSON file, with its aliases expanded. */
  documentValues: 500_000,
  nesting: 32,
  yamlAliases: 10_000,
  unzippedBytes: 400 * mebibyte,
  rows: 250_000,
  columns: 1000,
  cells: 10_000_000,
  cellBytes: mebibyte,
  triangles: 200_000,
  idLength: 200,
} as const;
