import { inspect } from '../core/explain/inspect.js';
import { requireFormat } from '../core/formats/catalogue/registry.js';
import { type ByteForm, byteForms } from '../core/snippets/byte-forms.js';
import type { Request } from '../messages/requests.js';
import { bytesIn, orderFor } from '../replies/views/encode-view.js';

export function byteFormsOf({ format: id, bits, order, isLowerCase }: Request<'byteForms'>): ByteForm[] {
  const format = requireFormat(id);
  const forms = byteForms(bytesIn(format, bits, orderFor(format, order)), inspect(bits, id).hexFloat);
  const hexDigits = /(?<=0x|\\x)[\dA-F_]+|^[\dA-F ]+$/g;
  return forms.map(({ name, text }) => ({
    name,
    text: isLowerCase && name !== 'Base64' ? text.replace(hexDigits, (digits) => digits.toLowerCase()) : text,
  }));
}
