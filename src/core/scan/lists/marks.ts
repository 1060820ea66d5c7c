// Words and shapes that mark a long hex number as something other than a value.
import type { Token } from './tokens.js';

interface Kind {
  name: string;
  /** Last words of a name for it: `commit 3f9a1c7b`, `GPIOA_BASE`, `traceId`, `0x40021018 is the address`. */
  names: string;
  /** Names that a value may have too. Like all below, they count only where the text names no float type. */
  weakNames?: string;
  /** What it looks like where it stands, with `§` for the number. */
  settings?: RegExp[];
  /** A number of this shape is of the kind, if the text around it has the topic or none is given. */
  shapes?: { shape: RegExp; topic?: RegExp }[];
}

const anyOf = (words: string): RegExp => new RegExp(`\\b(?:${words})\\b`, 'i');

/** Lower case, without a prefix or the zeros of a round value. */
const DIGEST = /^(?!.*0000)(?=.*[a-f])[\da-f]{7,64}$/;
const WORD = /^(?:0x)?(?:[\da-f]{8}){1,2}$|^0x[\da-f]{6,12}$/i;

export const INSTRUCTION = 'an instruction';

const KINDS: Kind[] = [
  {
    name: 'a hash',
    names:
      'commits?|revision|sha\\d*(?:sum)?|md5(?:sum)?|hash(?:es)?|hash ?code|digest|etag|fingerprint|thumbprint|' +
      '(?:fixed|merged|landed|introduced|reverted|resolved|addressed|broken|regressed) (?:in|by|as)',
    weakNames: 'rev|merge|built|crc\\d*',
    settings: [
      // `main.3f9a1c7b.js`, `3f9a1c7b..41d2e6a0`
      /[a-z][.-]§\.[a-z]{2,5}\b|[\da-f]{7}\.{2,3}§|§\.{2,3}[\da-f]{7}/,
    ],
    shapes: [
      { shape: DIGEST, topic: anyOf('git|commit(?:s|ted)?|cherry-pick\\w*|rebased?|revert\\w*|bisect\\w*|HEAD is') },
      // A line of `git log --oneline`.
      { shape: DIGEST, topic: /^[* ]{0,2}§ (?:\(HEAD|[a-z()]{2,20}: [a-z]|[A-Z][a-z]+ [A-Za-z]{2})/m },
    ],
  },
  {
    name: 'an identifier',
    names: '[gu]?uid|[opt]?ids?|identifier|serial (?:no|number)|s/n|(?:dev|app|join) ?eui|nonce|salt|cookie',
    weakNames: 'token|session|handle|thread|key|secret|magic(?: number)?|signature|uuid|imei',
    shapes: [{ shape: DIGEST, topic: anyOf('docker|containers?|kubectl|pod|mongo\\w*') }],
  },
  {
    name: 'a memory address',
    names: 'addr(?:ess(?:es)?)?|pointers?|ptr|backtrace|entry point|[er][isb]p|epc\\d?|excvaddr',
    weakNames: 'base|this|self|next|prev|parent|origin|vtable|(?:[mc]|re)alloc(?:\\(\\))? (?:returned|returns)',
    settings: [
      // `(Node *) 0x40a1c3f0`, `0x400d1f3a in main (`, `0x401040 <main+4>`
      /\w ?\*{1,2} ?\) ?\(?§|§ in [\w:?]{1,60} ?\((?:\)|\w{1,30}=)|§ <[a-z_][\w:.@]{0,60}(?:\+\w{1,8})?>/i,
      // Where a branch goes: `beq- 0x80003114`.
      /\b(?:b(?:l|eq|ne|[gl][te])[+-]?|j(?:mp|al|n?[ez])|callq?)[ \t]{1,9}§/,
      // A line of /proc/self/maps.
      /§(?:-[\da-f]{8,16})? [r-][w-][x-][ps] /,
    ],
    shapes: [
      // In 48 bits, or in the kernel's half.
      { shape: /^0x0000(?!0000)[\da-f]{11}[08]$|^(?:0x)?ffff(?:[89a-e][\da-f]{11}|ffff8[\da-f]{7})$/i },
      { shape: WORD, topic: anyOf('backtrace|stack ?trace|call (?:stack|trace)|segfault|sigsegv|segmentation fault') },
      // A round SP is a set point.
      { shape: /^(?:0x)?[\da-f]{8}(?<!000)$/i, topic: /\b(?:pc|sp|lr)[ :=]{1,12}§/i },
      // The RAM or a peripheral of a microcontroller, loaded into a register.
      { shape: /^0x[245][08]0[\da-f]{4}[048c](?<!00000)$/i, topic: /\bldr(?:\.w)?\s{1,9}\w{2,3}, ?=§/i },
    ],
  },
  {
    name: 'an error code',
    names: 'hresult|ntstatus|errno|err|(?:error|exit|status|exception|fault|stop|return|result) code|bug ?check',
    weakNames: 'hr|(?:failed|fails|crashed|crashes|exited|stopped|aborted|terminated) with(?: code| status)?',
    shapes: [
      // An HRESULT or an NTSTATUS. As floats they are subnormal, or next to -2.
      { shape: /^0x(?:800[1-9a-f][\da-f]{4}|80004[\da-f]{3}|887a00[\da-f]{2}|c0000(?!000)[0-4][\da-f]{2})$/i },
      { shape: /^(?:0x)?[8c]0(?!.{0,2}0000)[0-2][\da-f]{5}$/i, topic: anyOf('errors?|fail\\w*|crash\\w*|exception') },
    ],
  },
  {
    name: 'a bit mask',
    names: '(?:bit)?masks?|msk',
    weakNames: 'flags?',
    settings: [/(?:[\w)\]] [&|^]|[&|^]=) ?~?\(?§(?! ?\|)(?:[);]|$)/m],
  },
  {
    name: INSTRUCTION,
    names: 'op ?codes?|instructions?|insn|instr',
    // `3C608034  lis r3,-32716`
    settings: [/§[ \t]{1,12}[a-z][a-z.]{0,9}[+-]?[ \t]{1,9}(?:[$%]?[a-z]{1,2}\d{1,2},|0x[\da-f]{6})/],
  },
];

const FLOAT_TYPE = /float|double|ieee|precision|mantissa|\b(?:real|half|single|fp?(?:16|32|64))\b/i;
/** What stands between a name and its number: `": "`, `("`, ` is `. */
const LINK = '(?: (?:is|was|of))?[\\s:=#(\'"[-]{1,24}';
const ARTICLE = ' (?:is|was) (?:the|an?|my|its) (?:[a-z]{1,12} ){0,2}';
/** What may stand between a name and a later number of its list. */
const EARLIER_NUMBERS = /(?:\b(?:0x)?[\da-f]{7,16}(?:[ ,]{1,2}| and )){1,8}$/i;

const namePattern = (names: string): RegExp =>
  new RegExp(`(?<![a-z\\d])(?:${names})${LINK}§|§${ARTICLE}(?:${names})\\b`, 'i');

const PATTERNS = KINDS.map(({ names, weakNames }) => ({
  strong: namePattern(names),
  weak: weakNames ? namePattern(weakNames) : undefined,
}));

const FEWEST_DIGITS = 6;
const LONGEST_NUMBER = 130;
/** In characters: how far a name stands from its number, and how far a topic reaches. */
const REACH = { name: 48, topic: 160 };
/** Names whose list has only numbers of their kind. After "address", the second number is the value. */
const NAMES_A_LIST = /\b(?:merge|commits|hashes|ids|pointers|addresses|masks|opcodes|instructions)\W{1,4}$/i;

/** `traceId` and `GPIOA_BASE` as words. */
const inWords = (code: string): string => code.replace(/(?<=[a-z])(?=[A-Z][a-zD])|_/g, ' ');

/** What a number is marked as, if anything: "a hash". */
export function markOf(text: string, { from, to, digits }: Pick<Token, 'from' | 'to' | 'digits'>): string | undefined {
  if (digits.length < FEWEST_DIGITS || digits.length > LONGEST_NUMBER) return undefined;
  const [before, after] = [text.slice(Math.max(0, from - REACH.topic), from), text.slice(to, to + REACH.topic)];
  const written = text.slice(from, to).replace(/[ul]{1,3}$/i, '');
  // Most selections are bare numbers, which then need none of these patterns compiled.
  if (!/[g-wyz*.]/i.test(before + after) && !/^(?:0x)?[08cf]/i.test(written)) return undefined;
  const around = `${before}§${after}`;
  const listStart = before.replace(EARLIER_NUMBERS, '');
  const lead = (NAMES_A_LIST.test(listStart) ? listStart : before).slice(-REACH.name);
  const named = `${inWords(lead)}§${after.slice(0, REACH.name)}`;
  const mayBeFloat = FLOAT_TYPE.test(around);
  return KINDS.find(({ settings = [], shapes = [] }, index) => {
    const { strong, weak } = PATTERNS[index];
    if (strong.test(named)) return true;
    if (mayBeFloat) return false;
    return (
      weak?.test(named) ||
      settings.some((setting) => setting.test(around)) ||
      shapes.some(({ shape, topic }) => shape.test(written) && (topic?.test(around) ?? true))
    );
  })?.name;
}

/** Aligned, where programs and their RAM usually lie, and as a float far below any quantity. */
const LOW_ADDRESS = /^(?!0000)(?:[01][\da-f]|2[0-4]|8[01])[\da-f](?!00000)[\da-f]{4}[048c]$/;

/** A word and its address, as in a patch code or a watch window: `04618D2C 3FC71C72`. */
export const isAddressOf = (address: Token, value: Token): boolean =>
  LOW_ADDRESS.test(address.digits) &&
  /[a-f]|^0|000/.test(address.digits) &&
  address.base === value.base &&
  /^[3-4b-c][\da-f]{7}$/.test(value.digits);
