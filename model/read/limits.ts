/** Past one of these an input is refused at once. Each is far above real use. */
export const limits = {
  /** A register, a mesh or a deck. */
  fileBytes: 100 * 2 ** 20,
  /** A YAML or JSON file. */
  documentBytes: 2 * 2 ** 20,
  unzippedBytes: 400 * 2 ** 20,
  rows: 250_000,
  columns: 1000,
  nesting: 32,
  yamlAliases: 1000,
  idLength: 200,
  triangles: 200_000,
} as const;
