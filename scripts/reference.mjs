// Writes docs/fields.md and schema/ from the zod schemas.
import { writeFileSync } from 'node:fs';
import { fieldReference } from './field-reference.mjs';
import { fileSchemas, publishedJsonSchema } from './json-schemas.mjs';

const write = (path, text) => writeFileSync(new URL(`../${path}`, import.meta.url), text);

write('docs/fields.md', fieldReference());
for (const name of Object.keys(fileSchemas)) {
  write(`schema/${name}.schema.json`, `${JSON.stringify(publishedJsonSchema(name), null, 2)}\n`);
}
