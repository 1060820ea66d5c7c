import { expect, test } from 'vitest';
import { decode } from '../../../../src/core/index.js';

const LOOKALIKES = [
  ['a date', '1999-12-31'],
  ['a date', '31.12.2041'],
  ['a time', '14:41:20'],
  ['a version', 'v4.18.85.1'],
  ['an IP address', '198.51.100.65'],
  ['an IPv6 address', 'fe80::4188:5881'],
  ['a MAC address', 'ether 02:42:41:88:58:81'],
  ['a MAC address', 'a4:c1:38:9e:07:d2'],
  ['a memory address', '0x7ffd41885881'],
  ['a UUID', '41885881-0000-4000-8000-3f8000000000'],
  ['a colour', '#418858'],
  ['a hash', 'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855'],
  ['an ISBN', '978-3-16-148410-0'],
  ['a web address', 'https://example.org/41885881'],
];

test.each(LOOKALIKES)('%s is no data, and the note says so: %s', (name, text) => {
  const { confidence, notes } = decode(text);
  expect(confidence).toBe('none');
  expect(notes.join('\n')).toContain(`looks like ${name}`);
});

test.each(LOOKALIKES)('%s does not spoil the bytes beside it: %s', (_, text) => {
  expect(decode(`${text} sent cd cc 8c 3f`).readings[0]).toMatchObject({ bytes: 'cdcc8c3f', values: ['1.1'] });
});

test.each(['', ' \n', 'a deaf bee faced a faded facade', 'RS-485 and UTF-16 on an ESP32-C3'])(
  'the text %j gets a plain message with an example',
  (text) => {
    const { confidence, readings, notes } = decode(text);
    expect([confidence, readings]).toEqual(['none', []]);
    expect(notes[0]).toMatch(/No bytes were found.*41 88 58 81/);
  },
);

test('what looks like a MAC address is read when the format is fixed', () => {
  expect(decode('81:00:00:00:00:40', { format: 'real48' }).readings[0].values).toEqual(['1.5']);
});

test.each([
  ['a date', '12 Mar 2024'],
  ['a phone number', 'tel: 41 88 58 81'],
])('%s among plain words is still set aside: %s', (name, text) => {
  expect(decode(`It was ${text} I think`).notes[0]).toContain(name);
});
