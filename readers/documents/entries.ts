import { basisSchema } from '../../model/bridge/basis.js';
import { vehicleSchema } from '../../model/bridge/vehicle.js';
import { bridgeEntry, invalidEntry, type Origin } from '../bridge-entry.js';
import { type Entry, noteLine } from '../entry.js';
import { portfolioNames } from '../file-kind.js';
import type { Files } from '../files.js';
import { InputError } from '../input-error.js';
import { portfolioType } from '../portfolio/file.js';
import { bridgeType } from '../portfolio/materials.js';
import type { Portfolio } from '../portfolio/portfolio.js';
import { matchField } from '../values/field-names.js';
import { type FieldType, fieldTypeOf } from '../values/field-type.js';
import { parse } from '../values/parse.js';
import type { RawValue } from '../values/raw.js';
import { normalised } from '../values/spelling.js';

/** The models of a YAML or JSON file: one, a list of them, or one in each YAML document. */
export async function* documentEntries(files: Files, file: string, portfolio: Portfolio): AsyncGenerator<Entry> {
  const { documents, note } = await files.documents(file, portfolio.settings.encoding);
  const models = documents.flatMap((document) => ('items' in document ? document.items : [document]));
  if (models.length === 0) throw new InputError('', 'The file is empty. Describe a bridge in it, or remove it.');
  if (models.length === 1 && isSharedFile(models[0])) return;
  for (const [index, raw] of models.entries()) {
    const origin = { file, where: models.length > 1 ? raw.locate().where : '' };
    const entry = await modelEntry(files, origin, raw, portfolio);
    yield note && index === 0 ? { ...entry, notes: [note, ...entry.notes] } : entry;
  }
}

async function modelEntry(files: Files, origin: Origin, raw: RawValue, portfolio: Portfolio): Promise<Entry> {
  const keys = keysOf(raw);
  if (keys.some((key) => normalised(key) === 'mesh')) {
    return (await import('../meshes/entry.js')).meshedEntry(files, origin, raw, portfolio);
  }
  if (keys.includes('type') && keys.includes('features')) {
    throw new InputError('', 'This is GeoJSON, which is read as a register if its name ends in .geojson. Rename it.');
  }
  if (!keys.some((key) => isKeyOf(bridgeType, key))) {
    const message = 'This is no bridge: it has no such keys as id and spans. Correct it, or move it out of the inputs.';
    return invalidEntry(origin, [{ ...raw.locate(), message }]);
  }
  const result = parse(raw, bridgeType);
  await files.inline(result);
  return { ...bridgeEntry(origin, result, portfolio), notes: result.notes.map(noteLine) };
}

const keysOf = (raw: RawValue): string[] =>
  'fields' in raw ? [...raw.fields.keys()].filter((key) => key !== '$schema') : [];

const isKeyOf = ({ fields }: FieldType, key: string): boolean =>
  Boolean(fields?.has(key) || (fields && matchField(fields, key)));

/** A vehicle or a basis is known by its keys. It is read when a bridge names it. */
function isSharedFile(raw: RawValue): boolean {
  const keys = keysOf(raw);
  if (keys.some((key) => ['id', 'spans', 'mesh'].includes(normalised(key)))) return false;
  const fits = (type: FieldType): boolean => {
    const known = keys.filter((key) => isKeyOf(type, key));
    return 2 * known.length > keys.length && known.some((key) => normalised(key) !== 'name');
  };
  if (fits(portfolioType)) {
    throw new InputError(
      '',
      `This is a portfolio file, and is used only if it is named ${portfolioNames[0]}. Rename it.`,
    );
  }
  return fits(fieldTypeOf(vehicleSchema)) || fits(fieldTypeOf(basisSchema));
}
