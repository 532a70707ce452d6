import type { z } from 'zod';
import type { Problem } from '../entry.js';
import { type FieldType, fieldTypeAt, fieldTypeOf, type Path } from './field-type.js';
import { mostProblems, nameOf } from './parse.js';
import { deepestPart, isGap, type ParsedValue, partAt, plainValue } from './parsed.js';
import { listed } from './spelling.js';

type Issue = z.core.$ZodIssue;

/** zod compiles a schema when it first parses with it, which pays only over many bridges. */
let parses = 0;

/** Parses with a schema, and says each fault at its place. `known` are the problems found so far. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  parsed: ParsedValue,
  known: readonly Problem[],
): { value?: z.output<Schema>; problems: readonly Problem[] } {
  const { data, error } = schema.safeParse(plainValue(parsed), { jitless: ++parses < 100 });
  if (!error) return known.length > 0 ? { problems: known } : { value: data, problems: known };
  const problems = [...known];
  const isTold = (part: ParsedValue): boolean => {
    const location = part.locate();
    return known.some(({ file, where }) => file === location.file && where === location.where);
  };
  const isUnsound = (part: ParsedValue): boolean =>
    part.faulty || isTold(part) || [...(part.fields?.values() ?? part.items ?? [])].some(isUnsound);
  for (const issue of error.issues.flatMap(likeliestBranch)) {
    if (problems.length >= mostProblems) break;
    const path = issue.path as Path;
    const part = deepestPart(parsed, path);
    const told = part.value !== undefined && isTold(part);
    // A rule across fields may fail only because one of them could not be read.
    if (
      known.length > 0 &&
      (told || part.faulty || (issue.code === 'custom' && isUnsound(deepestPart(parsed, path.slice(0, -1)))))
    )
      continue;
    problems.push({ ...part.locate(), message: explain(issue, parsed, fieldTypeAt(fieldTypeOf(schema), path)) });
  }
  return { problems };
}

/** Of a union, the faults of the branch that was nearest to fitting. */
function likeliestBranch(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const wrongKind = ({ code, path }: Issue): boolean =>
    path.length === 0 && (code === 'invalid_type' || code === 'invalid_value' || code === 'unrecognized_keys');
  const [branch] = issue.errors.filter((issues) => !issues.some(wrongKind)).sort((a, b) => a.length - b.length);
  return branch?.flatMap((inner) => likeliestBranch({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

function explain(issue: Issue, root: ParsedValue, type: FieldType | undefined): string {
  const path = issue.path as Path;
  const name = nameOf(path);
  const part = deepestPart(root, path);
  const absent = path.length > 0 && (isGap(partAt(root, path)) || part.none);
  // A message in lower case is the rest of a sentence.
  if (issue.code === 'custom' || !type) return `${name}${/^[a-z]/.test(issue.message) ? '' : ':'} ${issue.message}`;
  if (absent) {
    const keys = [...((type.item ?? type).fields?.values() ?? [])]
      .filter(({ required }) => required)
      .map(({ key }) => key);
    return `${name} is missing. Add it${keys.length > 0 ? `, with ${listed(keys)}` : ''}.`;
  }
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    const bound =
      issue.code === 'too_small'
        ? `${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`
        : `${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}`;
    if (part.items) return `${name} has ${part.items.length} items, but must have ${bound}.`;
    if (typeof part.value === 'number') return `${name} is ${part.value}, but must be ${bound}.`;
  }
  if (issue.code === 'invalid_type' && issue.expected === 'int') return `${name} is ${part.value}, but must be whole.`;
  return `${name}: ${issue.message}`;
}
