// Writes docs/fields.md and schema/ from the zod schemas, and docs/tables.md from the declared tables.
import { writeFileSync } from 'node:fs';
import { fieldReference } from './field-reference.mjs';
import { fileSchemas, publishedJsonSchema } from './json-schemas.mjs';
import { tableReference } from './table-reference.mjs';

const write = (path, text) => writeFileSync(new URL(`../${path}`, import.meta.url), text);

write('docs/fields.md', fieldReference());
write('docs/tables.md', tableReference());
for (const name of Object.keys(fileSchemas)) {
  write(`schema/${name}.schema.json`, `${JSON.stringify(publishedJsonSchema(name), null, 2)}\n`);
}
