import { expect, test, vi } from 'vitest';
import { ShardWriter } from '../../activities/shards.js';

vi.mock('../../model/job.js', () => ({ isQuick: ({ quick }) => quick }));

async function shardsOf(count, jobOf) {
  const shards = [];
  const writer = new ShardWriter(async (index, batches) => {
    shards[index] = batches.map((batch) => batch.map(({ key }) => key));
  });
  for (let key = 0; key < count; key++) await writer.add({ key, job: jobOf(key) });
  expect(await writer.finish()).toEqual(shards.map(({ length }) => length));
  expect(shards.flat(2).sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
  return shards;
}

test('quick jobs travel many to a batch', async () => {
  expect((await shardsOf(10_000, () => ({ quick: true }))).flat().length).toBeLessThan(400);
});

test('a small portfolio, and the end of a large one, go a job at a time', async () => {
  expect(await shardsOf(0, () => ({}))).toEqual([]);
  for (const count of [16, 800]) {
    const last = (await shardsOf(count, () => ({ quick: false }))).flat().slice(-16);
    expect(last.map(({ length }) => length)).toEqual(Array(16).fill(1));
  }
});

test('jobs that hold meshes make small shards', async () => {
  const shards = await shardsOf(8, (key) => ({ quick: key % 2 === 0, mesh: 'x'.repeat(2e6) }));
  expect(shards).toHaveLength(4);
});
