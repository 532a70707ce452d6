// Follows docs/tutorial.md as its reader would, for the page's test and for its pictures.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const clone = fileURLToPath(new URL('..', import.meta.url));

/** Each command of a `console` block with the output shown under it, and each `diff FILE` block as an edit. */
function readSteps() {
  const page = readFileSync(join(clone, 'docs/tutorial.md'), 'utf8');
  return [...page.matchAll(/^```(console|diff) ?(.*)\n([\s\S]*?)^```$/gm)].flatMap(([, language, file, text]) => {
    if (language === 'diff') return { file, before: side(text, '-'), after: side(text, '+') };
    return [...text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, shown]) => ({ command, shown }));
  });
}

const side = (diff, sign) =>
  diff
    .split('\n')
    .filter((line) => line[0] === sign || line[0] === ' ')
    .map((line) => line.slice(1))
    .join('\n');

/** An edit may quote only the start of a long line, and end it with "...". */
function edit(path, before, after) {
  const text = readFileSync(path, 'utf8');
  const [found] = text.match(patternOf(before, '.*')) ?? [];
  if (!found) throw new Error(`The tutorial edits lines that ${path} lacks:\n${before}`);
  writeFileSync(
    path,
    text.replace(found, () => after),
  );
}

/** The source of a regular expression for the text as written, with `omitted` in place of each "...". */
export const patternOf = (text, omitted) =>
  text
    .split('...')
    .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
    .join(omitted);

function run(command, cwd, home) {
  const script = `extrados() { "$NODE" "$MAIN" "$@"; }\n{ ${command}; } 2>&1\npwd >&2`;
  // None of the user's own settings, which could name a real store or cluster.
  const env = { PATH: process.env.PATH, HOME: home, NODE: process.execPath, MAIN: join(clone, 'dist/cli/main.js') };
  const { stdout, stderr, error } = spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' });
  if (error) throw error;
  return { printed: stdout, folder: stderr.trim() };
}

/** Starts in the clone, with `home` as ~. Yields each command once it has run, with the folder that it ended in. */
export function* followTutorial(home) {
  let folder = clone;
  for (const { file, before, after, command, shown } of readSteps()) {
    if (file) edit(join(folder, file), before, after);
    else {
      const ran = run(command, folder, home);
      folder = ran.folder;
      yield { command, shown, ...ran };
    }
  }
}
