// A name may come from a page. What is left of it here can end no comment, string or YAML value, and start no formula.

/** What a member of a record may not be called in at least one target. */
const RESERVED = new Set(
  `abstract action single int8 int16 int32 int64 uint8 uint16 uint32 uint64 alignas alignof and and_eq any array as asm assert async at auto await become begin bitand bitor bool
  boolean box break by byte case catch char class classdef clone co_await co_return co_yield compl concept const
  const_cast constant consteval constexpr constinit constructor continue crate date date_and_time decltype default
  delete destructor dint dispose div do double downto dt dword dyn dynamic_cast else elseif elsif end enum equals errno
  except exit explicit export exports extends extern false file final finalization finalize finally float fn for friend
  from function function_block gen get_type global goto i386 if impl implementation implements import in inherited
  initialization inline instanceof int interface is label ldt let library limit lint linux local long loop lreal ltime
  lword macro match max method min mod move mut mutable mux namespace native new nil noexcept not not_eq null nullptr
  object of on operator or or_eq otherwise out override package packed params parfor persistent pointer priv private
  procedure program property protected pub public published raise read_only read_write real record ref reference
  register reinterpret_cast repeat requires resourcestring restrict retain return rol ror sel self set shl short shr
  signed sint sizeof spmd static static_assert static_cast stderr stdin stdout step strict strictfp string struct super
  switch synchronized template then this thread_local threadvar throw throws time time_of_day to to_string tod trait
  transient transition true try type typedef typeid typename typeof udint uint ulint union unit unix unsafe unsigned
  unsized until use uses using usint var virtual void volatile where while with word wstring xor xor_eq yield
  abs acos add adr adrinst asin atan bit bitadr cal calc calcn concat cos ctd ctu ctud eq exp expt find ge gt indexof ini
  insert jmp jmpc jmpcn ld ldate ldn le left len ln log lt ltod mid mul ne andn orn xorn r replace ret retc retcn
  right rs s sin sqrt sr st stn sub tan task tof ton tp trunc wchar resource configuration`.split(/\s+/),
);
/** Types such as size_t, and the block words of Structured Text and Octave. */
const RESERVED_SHAPE = /_t$|^(?:end|var_|unwind_)/;
const LONGEST = 40;

function labelOf(name: string): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '');
  return (plain.match(/[a-z\d](?:[\w.-]*[a-z\d])?/gi) ?? []).join(' ').slice(0, LONGEST).trim();
}

const UNIT_SIGNS: Record<string, string> = { '°': 'deg', μ: 'u', Ω: 'ohm', '‰': 'permille', '−': '-' };

/** A unit in ASCII, for a comment: "°C" is "degC", and "m³/h" is "m3/h". */
export function unitOf(unit = ''): string | undefined {
  const plain = unit
    .normalize('NFKD')
    .replace(/[^ -~]/gu, (sign) => UNIT_SIGNS[sign] ?? (/\p{M}/u.test(sign) ? '' : ' '));
  return (plain.match(/[a-z\d%]+(?:[/-][a-z\d%]+)*/gi) ?? []).join(' ').slice(0, LONGEST).trim() || undefined;
}

/** Gives each field of one record its label and its identifier. */
export function namer(): (name: string | undefined, fallback: string) => { label: string; id: string } {
  const taken = new Set<string>();
  return (name, fallback) => {
    const label = labelOf(name ?? '') || fallback;
    const words = label
      .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z\d]+/g) as string[];
    const plain = words.join('_').replace(/^\d/, 'field_$&');
    const isReserved = RESERVED.has(plain) || RESERVED.has(words.join(''));
    const base = isReserved || RESERVED_SHAPE.test(plain) ? `${plain}_value` : plain;
    // Camel case drops the underscores, and Pascal ignores case.
    let copy = 1;
    const key = (): string => base.replaceAll('_', '') + (copy > 1 ? copy : '');
    while (taken.has(key())) copy++;
    taken.add(key());
    return copy > 1 ? { label: `${label} ${copy}`, id: `${base}_${copy}` } : { label, id: base };
  };
}

export const camelCase = (id: string): string => id.replace(/_(.)/g, (_, next: string) => next.toUpperCase());

export const pascalCase = (id: string): string => camelCase(`_${id}`);
