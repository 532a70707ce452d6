import { strToU8, zipSync } from 'fflate';

export const sheetXml = (rows) =>
  `<worksheet><sheetData>${rows
    .map((cells) =>
      cells.map((cell) =>
        typeof cell === 'number' ? `<c><v>${cell}</v></c>` : `<c t="inlineStr"><is><t>${cell}</t></is></c>`,
      ),
    )
    .map((cells) => `<row>${cells.join('')}</row>`)
    .join('')}</sheetData></worksheet>`;

/** The least workbook that holds one sheet. */
export function workbook(sheet, level = 6) {
  const relation = (type, target) =>
    strToU8(`<Relationships><Relationship Id="r1" Type="x/${type}" Target="${target}"/></Relationships>`);
  const parts = {
    '_rels/.rels': relation('officeDocument', 'xl/workbook.xml'),
    'xl/_rels/workbook.xml.rels': relation('worksheet', 'sheet.xml'),
    'xl/workbook.xml': strToU8('<workbook><sheets><sheet name="Arches" r:id="r1"/></sheets></workbook>'),
    'xl/sheet.xml': Buffer.from(sheet),
  };
  return Buffer.from(zipSync(parts, { level, mtime: '2020-01-01' }));
}
