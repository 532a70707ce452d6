// A remark plugin. A fence that is left open, or closed by the wrong number of backticks, turns the text after it into code.
export default function checkFences() {
  return function check(node, file) {
    for (const child of node.children ?? []) check(child, file);
    if (node.type !== 'code') return;
    const lines = String(file).slice(node.position.start.offset, node.position.end.offset).trimEnd().split('\n');
    const fences = lines.filter((line) => /^[\s>]*(```|~~~)/.test(line));
    if (fences.length > 0 && fences.length !== 2)
      file.message('This block of code is not closed where it should be.', node);
  };
}
