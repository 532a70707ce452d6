// A plugin for Stryker: text of three words or more is a message or a label, and its wording is not mutated.

function textOf({ type, value, quasis }) {
  if (type === 'TemplateLiteral') return quasis.map((part) => part.value.raw).join('word');
  return type === 'StringLiteral' ? value : '';
}

const shouldIgnore = ({ node }) => (/\S+ \S+ \S+/.test(textOf(node)) ? 'Prose.' : undefined);

export const strykerPlugins = [{ kind: 'Ignore', name: 'prose', value: { shouldIgnore } }];
