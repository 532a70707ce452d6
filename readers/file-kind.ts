export type FileKind = 'portfolio' | 'document' | 'delimited' | 'workbook' | 'geojson' | 'other-spreadsheet' | 'mesh';

export const portfolioNames = ['portfolio.yaml', 'portfolio.yml', 'portfolio.json'];

const kindsByEnding: [RegExp, FileKind][] = [
  [/\.(ya?ml|json)$/i, 'document'],
  [/\.(csv|tsv|tab|txt)$/i, 'delimited'],
  [/\.xls[xm]$/i, 'workbook'],
  [/\.geojson$/i, 'geojson'],
  [/\.(xlsb?|ods|numbers)$/i, 'other-spreadsheet'],
  [/\.(msh|dat|nosa|inp)$/i, 'mesh'],
];

/** Hidden files and folders, Excel's lock files, what macOS leaves in a zip, and JSON Schemas. */
const ignored = /(^|\/)(\.[^./]|~\$|__MACOSX\/)|\.schema\.json$/;

/** What a file may hold, going by its path below the input root. */
export function kindOf(path: string): FileKind | undefined {
  if (ignored.test(path)) return undefined;
  if (portfolioNames.includes(path.slice(path.lastIndexOf('/') + 1))) return 'portfolio';
  return kindsByEnding.find(([ending]) => ending.test(path))?.[1];
}

/** Whether a change to this file could change a result. */
export const mayBeInput = (path: string): boolean => kindOf(path) !== undefined;
