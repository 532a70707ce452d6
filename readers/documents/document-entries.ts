import { basisSchema } from '../../model/bridge/basis.js';
import { vehicleSchema } from '../../model/bridge/vehicle.js';
import { bridgeEntry, invalidEntry, type Origin } from '../bridge-entry.js';
import type { Entry } from '../entry.js';
import { portfolioNames } from '../file-kind.js';
import type { Files } from '../files.js';
import { InputError } from '../input-error.js';
import { bridgeShape } from '../materials.js';
import type { Portfolio } from '../portfolio-finder.js';
import { conform } from '../values/conform.js';
import { matchField } from '../values/field-names.js';
import { type Shape, shapeOf } from '../values/shape.js';
import { squash } from '../values/spelling.js';
import type { Written } from '../values/written.js';

/** The models of a YAML or JSON file: one, a list of them, or one in each YAML document. */
export async function* documentEntries(files: Files, file: string, portfolio: Portfolio): AsyncGenerator<Entry> {
  const { documents, note } = await files.documents(file, portfolio.settings.encoding);
  const models = documents.flatMap((document) => ('items' in document ? document.items : [document]));
  if (models.length === 0) throw new InputError('', 'The file is empty. Describe a bridge in it, or remove it.');
  if (models.length === 1 && (await isSharedFile(models[0]))) return;
  for (const [index, written] of models.entries()) {
    const origin = { file, where: models.length > 1 ? written.place().where : '' };
    const entry = await modelEntry(files, origin, written, portfolio);
    yield note && index === 0 ? { ...entry, notes: [note, ...entry.notes] } : entry;
  }
}

async function modelEntry(files: Files, origin: Origin, written: Written, portfolio: Portfolio): Promise<Entry> {
  const keys = keysOf(written);
  if (keys.some((key) => squash(key) === 'mesh')) {
    return (await import('../meshes/meshed-entry.js')).meshedEntry(files, origin, written, portfolio);
  }
  if (!keys.some((key) => isKeyOf(bridgeShape, key))) {
    const message = 'This is no bridge: it has no such keys as id and spans. Correct it, or move it out of the inputs.';
    return invalidEntry(origin, [{ ...written.place(), message }]);
  }
  const conformed = conform(written, bridgeShape);
  await files.inline(conformed);
  return bridgeEntry(origin, conformed, portfolio);
}

const keysOf = (written: Written): string[] =>
  'fields' in written ? [...written.fields.keys()].filter((key) => key !== '$schema') : [];

const isKeyOf = ({ fields }: Shape, key: string): boolean =>
  Boolean(fields?.has(key) || (fields && matchField(fields, key)));

/** A vehicle or a basis is known by its keys. It is read when a bridge names it. */
async function isSharedFile(written: Written): Promise<boolean> {
  const keys = keysOf(written);
  if (keys.some((key) => ['id', 'spans', 'mesh'].includes(squash(key)))) return false;
  const fits = (shape: Shape): boolean => {
    const known = keys.filter((key) => isKeyOf(shape, key));
    return 2 * known.length > keys.length && known.some((key) => squash(key) !== 'name');
  };
  if (fits((await import('../portfolio-file.js')).portfolioShape)) {
    throw new InputError(
      '',
      `This is a portfolio file, and is used only if it is named ${portfolioNames[0]}. Rename it.`,
    );
  }
  return fits(shapeOf(vehicleSchema)) || fits(shapeOf(basisSchema));
}
