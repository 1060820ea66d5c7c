/** The core runs where only the language's own types are declared, and every host has this one. */
declare const TextDecoder: new (encoding: string) => { decode: (bytes: Uint8Array) => string };

export const decodeText = (bytes: Uint8Array, encoding = 'utf-8'): string => new TextDecoder(encoding).decode(bytes);
