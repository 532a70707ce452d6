import { TextDecoder } from 'node:util';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { InputError, pastLimit } from '../../input-error.js';
import { limits } from '../../limits.js';
import { wideEncoding } from '../../values/encoding.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** With the text just before the closing tag. */
  close?(name: string, text: string): void;
}

/** Streams one XML part of the archive through a visitor; false if there is no such part. */
export type VisitPart = (name: string, visitor: XmlVisitor) => Promise<boolean>;

const mostParts = 10_000;

/** Opens the zip archive of a workbook. No part is ever whole in memory, nor may it inflate past its declared size. */
export async function openArchive(bytes: Uint8Array): Promise<VisitPart> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (buffer.toString('hex', 0, 4) === 'd0cf11e0') {
    throw new InputError('', 'The workbook has a password, or is in the old .xls format. Save it as plain .xlsx.');
  }
  const zip = await unlessDamaged(() => yauzl.fromBufferPromise(buffer, { lazyEntries: true }));
  if (zip.entryCount > mostParts) throw pastLimit('parts', mostParts);
  const parts = new Map<string, yauzl.Entry>();
  await unlessDamaged(async () => {
    for await (const entry of zip.eachEntry()) parts.set(entry.fileName.toLowerCase(), entry);
  });

  let unzipped = 0;
  return async (name, visitor) => {
    const part = parts.get(name.toLowerCase());
    if (!part) return false;
    unzipped += part.uncompressedSize;
    if (unzipped > limits.unzippedBytes) throw pastLimit('bytes unzipped', limits.unzippedBytes);
    await unlessDamaged(async () => {
      const parser = parserFor(visitor);
      let decoder: TextDecoder | undefined;
      let [checksum, sinceTag] = [0, 0];
      for await (const chunk of await zip.openReadStreamPromise(part)) {
        sinceTag = chunk.includes('<') ? 0 : sinceTag + chunk.length;
        if (sinceTag > limits.cellBytes) throw pastLimit('bytes in one cell', limits.cellBytes);
        checksum = crc32(chunk, checksum);
        decoder ??= new TextDecoder(wideEncoding(chunk) ?? 'utf-8');
        parser.write(decoder.decode(chunk, { stream: true }));
      }
      parser.close();
      if (checksum !== part.crc32) throw new Error('wrong checksum');
    });
    return true;
  };
}

function parserFor(visitor: XmlVisitor): SaxesParser {
  const parser = new SaxesParser({ position: false });
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let [text, depth] = ['', 0];
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > limits.nesting) throw pastLimit('levels of nesting', limits.nesting);
    text = '';
    visitor.open?.(local(name), attributes as Attributes);
  });
  for (const kind of ['text', 'cdata'] as const) {
    parser.on(kind, (more) => {
      text += more;
    });
  }
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(local(name), text);
  });
  return parser;
}

const crcTable = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** yauzl checks no checksum, and zlib.crc32 needs Node 20.15. Without one, a damaged digit would be read as a digit. */
function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = crcTable[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export const damaged = (cause: string): InputError =>
  new InputError('', `This is not a workbook, or it is damaged (${cause}). Open it, and save it again as .xlsx.`);

async function unlessDamaged<T>(step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw error instanceof InputError ? error : damaged((error as Error).message.split(/\.( |$)/)[0].slice(0, 100));
  }
}
