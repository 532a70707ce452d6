import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readQuantity, usualMarks } from '../../readers/values/quantity.js';
import { convert, splitName, unitSpelt } from '../../readers/values/units.js';

function valueIn(symbol, text) {
  const quantity = readQuantity(text, usualMarks);
  const unit = unitSpelt(symbol);
  return typeof quantity === 'string' ? quantity : convert(quantity.amount, quantity.unit ?? unit, unit);
}

test.each([
  ['6.096', 'm', 6.096],
  ['+6.096E+00', 'm', 6.096],
  ['６．０９６', 'm', 6.096],
  ['20ft', 'm', 6.096],
  ['20 FT.', 'm', 6.096],
  ['6 096 mm', 'm', 6.096],
  ['6\u202f096,0 mm', 'm', 6.096],
  ["6'096 mm", 'm', 6.096],
  ['6,096.0 mm', 'm', 6.096],
  ['6.096,0 mm', 'm', 6.096],
  ['1,250,000 Pa', 'MPa', 1.25],
  ['0,250', 'm', 0.25],
  [',5', 'm', 0.5],
  ['−0.5', 'm', -0.5],
  [`20' 6"`, 'm', 6.2484],
  ['20′-6″', 'm', 6.2484],
  ['20 ft 6 in', 'm', 6.2484],
  ['13½ in', 'm', 0.3429],
  ['13 1/2"', 'm', 0.3429],
  ['5 N/mm²', 'MPa', 5],
  ['30°', 'deg', 30],
  ['30º', 'deg', 30],
  ['1 t', 'kN', 9.80665],
  // The exact definitions of the pound and the inch, to 12 figures.
  ['1 kip', 'kN', 4.44822161526],
  ['1 psi', 'kPa', 6.89475729317],
  ['1 pcf', 'N/m3', 157.087463846],
])('%s is read', (text, symbol, value) => {
  expect(valueIn(symbol, text)).toBe(value);
});

test.each([
  '1,250',
  '12,500 mm',
  '0.3-0.4',
  '0.3 - 0.4',
  '3/4',
  '>5',
  '5+',
  '5?',
  '5 m?',
  'about 5',
  '(5)',
  '5-',
  '1.2.3',
  '1,23,4',
  '1 2',
  '10²',
  '0x10',
  '1e999',
  'NaN',
  '5 tons',
  '5 yd',
  `5' 13"`,
  "5'6",
  '2024-05-01',
])('%s is refused', (text) => {
  expect(valueIn('m', text)).toEqual(expect.any(String));
});

test.each([
  ['Ring thickness (mm)', 'ringthickness', 'mm'],
  ['Span in ft', 'span', 'ft'],
  ['Span, m', 'span', 'm'],
  ['spanMm', 'span', 'mm'],
  ['Unit Weight Kn M3', 'unitweight', 'kN/m3'],
  ['Rise（ft）', 'rise', 'ft'],
  ['Crushing [N/mm^2]', 'crushing', 'MPa'],
  ['Name (Welsh)', 'namewelsh', undefined],
])('the name %s is taken apart', (name, stem, symbol) => {
  const { stem: found, unit } = splitName(name);
  expect([found, unit?.symbol]).toEqual([stem, symbol]);
});

test('any text gives a finite quantity or a reason', () => {
  const piece = fc.constantFrom(...'0123456789.,-+e \'"/½²', 'm', 'ft', 'in', 'kPa', '999', 'e308');
  const text = fc.oneof(fc.string({ unit: piece }), fc.string({ unit: 'binary' }));
  const isSound = (result) => (typeof result === 'string' ? result.startsWith('is ') : Number.isFinite(result.amount));
  fc.assert(
    fc.property(text, (written) => isSound(readQuantity(written, usualMarks))),
    { seed: 1, numRuns: 20_000 },
  );
});

test('a number as any locale prints it is read rightly, or refused where it reads two ways', () => {
  const locale = fc.constantFrom('en-GB', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE');
  const property = fc.property(fc.integer({ min: -1e8, max: 1e8 }), fc.nat(4), locale, (digits, places, name) => {
    const value = digits / 10 ** places;
    const text = value.toLocaleString(name, { maximumFractionDigits: 4 });
    const result = readQuantity(text, { point: 'unsure', comma: 'unsure' });
    expect(result).toEqual(
      /^\D?[1-9]\d{0,2}[.,]\d{3}$/.test(text) ? expect.stringContaining('could be') : { amount: value },
    );
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
});
