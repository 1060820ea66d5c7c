// The core runs where only the language's own types are declared, and every host has these two.
declare const TextDecoder: new (encoding: string) => { decode: (bytes: Uint8Array) => string };
declare const TextEncoder: new () => { encodeInto: (text: string, bytes: Uint8Array) => { read: number } };

export const decodeText = (bytes: Uint8Array, encoding = 'utf-8'): string => new TextDecoder(encoding).decode(bytes);

/** One byte for each UTF-16 unit, with "?" for what is not ASCII, and then `padding` zeros. */
export function asciiCodes(text: string, padding: number): Uint8Array {
  const codes = new Uint8Array(text.length + padding);
  const room = codes.subarray(0, text.length);
  const encoder = new TextEncoder();
  if (encoder.encodeInto(text, room).read < text.length)
    encoder.encodeInto(text.replace(/[\u0080-\uffff]/g, '?'), room);
  return codes;
}
