import { expect, test } from 'vitest';
import { acceptedNames, acceptedSchema, doubtLines, doubtsIn, NEVER_CRUSHES } from '../../model/doubts.js';
import { resultRow } from '../../model/tables/results.js';

test('a doubt is accepted only by its name, and with a reason', () => {
  const sound = [{}, { sliding: 'Measured.', voussoirs: 'x', movement: 'x', crushing: 'x', register: 'x' }];
  const unsound = [{ sliding: '' }, { sliding: ' \n' }, { sliding: true }, { slidng: 'Measured.' }];
  expect([...sound, ...unsound].filter((accepted) => acceptedSchema.safeParse(accepted).success)).toEqual(sound);
});

test('only the doubts that have a reason are accepted', () => {
  expect(acceptedNames()).toEqual([]);
  expect(acceptedNames({ crushing: 'Granite.', sliding: undefined })).toEqual([NEVER_CRUSHES.name]);
});

test('doubts are stored a line each, whatever their messages hold', () => {
  const lines = doubtLines([
    { name: 'register', message: 'Column:\n  "Crack".' },
    { name: 'sliding', message: 'It slides.' },
  ]);
  expect(lines).toBe('register: Column: "Crack".\nsliding: It slides.');
  expect(doubtsIn(lines)).toEqual([
    { name: 'register', message: 'Column: "Crack".' },
    { name: 'sliding', message: 'It slides.' },
  ]);
  expect([doubtLines([]), doubtsIn(null)]).toEqual([null, []]);
});

test.each([
  ['sliding: A.', undefined, 'sliding: A.', 18],
  [undefined, { doubts: null, accepted: 'movement: Old.' }, null, 18],
  [undefined, { doubts: 'movement: B.', accepted: null }, 'movement: B.', null],
  ['sliding: A.', { doubts: 'movement: B.', accepted: null }, 'sliding: A.\nmovement: B.', null],
])("a job's doubts %j and the input's %j give %j, and a weight level of %j", (ofJob, ofInput, doubts, weight) => {
  const row = resultRow({ bridge_id: 'a' }, { status: 'ok', doubts: ofJob, passing_weight_t: 18 }, 'key', ofInput);
  expect(row).toMatchObject({ status: 'ok', doubts, passing_weight_t: weight, accepted: ofInput?.accepted ?? null });
});

test('a bare answer is no reason', () => {
  expect(acceptedSchema.parse({ sliding: ' Cored. ' })).toEqual({ sliding: 'Cored.' });
  const bare = ['No', 'FALSE', '0', '-', 'n/a', 'not accepted', 'To be checked', 'yes'];
  const reasons = ['No cracks were seen.', 'Cored.', 'Report 114', '現地で確認済み'];
  expect([...bare, ...reasons].filter((register) => acceptedSchema.safeParse({ register }).success)).toEqual(reasons);
});
