import { firstNeeding } from '../../model/analyses.js';
import { type MeshedFile, type MeshedModel, metresPer } from '../../model/meshed/schema.js';
import { InputError } from '../input-error.js';
import { readGmsh } from './gmsh.js';
import { checkGroups } from './meshed-groups.js';
import { readNosa } from './nosa/model.js';
import { checkDimensions } from './vault.js';

export interface MeshedReading {
  readonly model: MeshedModel;
  /** Worth saying once, though nothing is wrong. */
  readonly notes: readonly string[];
}

/**
 * Joins a model file to the text of the Gmsh mesh or NOSA deck that it names.
 * Throws an `InputError`, at a line of that text or at a field of the model file.
 */
export function readMeshed(file: MeshedFile, meshText: string): MeshedReading {
  const text = meshText.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const isGmsh = /\.msh[24]?$/i.test(file.mesh) || /^\$MeshFormat/m.test(text);
  const reading = isGmsh ? withGmsh(file, text) : withDeck(file, text);
  checkDimensions(reading.model);
  checkGroups(reading.model);
  checkLoads(reading.model);
  return reading;
}

function withGmsh(file: MeshedFile, text: string): MeshedReading {
  for (const field of ['force_unit', 'dead_increments'] as const) {
    if (file[field] !== undefined) throw new InputError(field, 'This applies only to a NOSA deck. Remove it.');
  }
  return { model: { ...file, geometry: readGmsh(text, metresPer[file.length_unit ?? 'm']) }, notes: [] };
}

function withDeck(file: MeshedFile, text: string): MeshedReading {
  const { length_unit, force_unit, dead_increments } = file;
  if (!length_unit || !force_unit)
    throw new InputError(
      length_unit ? 'force_unit' : 'length_unit',
      `${file.mesh} is no Gmsh mesh, so it is read as a NOSA deck, which has no units. Add length_unit and force_unit.`,
    );
  for (const field of ['materials', 'supports', 'interfaces', 'ties', 'dead', 'loads'] as const) {
    if (file[field].length > 0) throw new InputError(field, 'A NOSA deck describes the whole structure. Remove this.');
  }
  const { notes, ...structure } = readNosa(text, { length_unit, force_unit, dead_increments });
  return { model: { ...file, ...structure }, notes };
}

function checkLoads({ loads, analyses }: MeshedModel): void {
  const loaded = firstNeeding('loads', analyses);
  if (loaded && loads.length === 0) throw new InputError('loads', `\`${loaded}\` needs a load to multiply. Add one.`);
  const names = new Set<string>();
  loads.forEach(({ name }, k) => {
    if (names.has(name)) throw new InputError(`loads.${k}.name`, `Two loads are named "${name}". Rename one.`);
    names.add(name);
  });
}
