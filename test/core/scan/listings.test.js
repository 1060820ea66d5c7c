import { expect, test } from 'vitest';
import { decode } from '../../../src/core/index.js';
import { findListings } from '../../../src/core/scan/listings/listings.js';
import { scan } from '../../../src/core/scan/scan.js';
import { constantsIn, waysToScan } from '../../support/scanning.js';

const single = Math.fround;
const PI = single(Math.PI);

test.each([
  ['AT&T syntax', 'movl $-1069547520, (%rdi)\nmovabsq $4614256656552045848, %rax', [-3, Math.PI]],
  [
    'objdump, with an opcode that wraps',
    '   4:\t48 b8 18 2d 44 54 fb \tmovabs rax,0x400921fb54442d18\n   b:\t21 09 40 \n   e:\tc3   \tret',
    [Math.PI],
  ],
  ['objdump, with the opcode dd', ' 3:\tdd 05 00 00 00 00 \tfldl 0x0\n 9:\t68 db 0f 49 40 \tpush $0x40490fdb', [PI]],
  [
    'gdb',
    '=> 0x0000555555555131 <+8>:\tmovl   $0x40490fdb,-0x4(%rbp)\n   0x0000555555555138 <+15>:\tcall   0x555555555030 <puts@plt>',
    [PI],
  ],
  [
    'lldb',
    'a.out`main:\n->  0x100003f80 <+0>: mov    w8, #0xfdb\n    0x100003f84 <+4>: movk   w8, #0x4049, lsl #16',
    [PI],
  ],
  [
    'x64dbg',
    '00401000 | C745 FC DB0F4940 | mov dword ptr ss:[ebp-4],40490FDB |\n00401007 | 68 00002041 | push 41200000 |\n0040100C | E8 EF0F0000 | call app.402000 |',
    [PI, 10],
  ],
  [
    'WinDbg',
    'app!main+0x4:\n00007ff6`40491004 c7442420db0f4940 mov     dword ptr [rsp+20h],40490FDBh\n00007ff6`4049100c e8ef0f0000 call    app!f (00007ff6`40492000)',
    [PI],
  ],
  [
    'IDA',
    '.text:00401000                 mov     [ebp+var_4], 40490FDBh\n.text:00401007                 jmp     short loc_401020\n.rdata:00402000 flt_402000      dd 0C0200000h           ; DATA XREF: sub_401000+3',
    [PI, -2.5],
  ],
  [
    'Ghidra',
    '        00101131 c7 45 fc        MOV        dword ptr [RBP + local_c],0x40490fdb\n                 db 0f 49 40\n        00101138 f3 0f 10        MOVSS      XMM0,dword ptr [DAT_00102004]      = 41200000h\n                 05 c4 0e \n                 00 00',
    [PI, 10],
  ],
  [
    'MSVC',
    '__real@40490fdb DD 040490fdbr ; 3.14159\nCONST ENDS\n  movss xmm0, DWORD PTR __real@40490fdb\n  mulsd xmm1, QWORD PTR __real@4004000000000000',
    [PI, 2.5],
  ],
  [
    'AArch64, with two constants in turn',
    'mov w8, #4059\nmov w9, #-26214\nmovk w8, #16457, lsl #16\nmovk w9, #16409, lsl #16',
    [PI, single(2.4)],
  ],
  ['AArch64, with a float as the immediate', 'fmov d0, #-7.50000000\nret', [-7.5]],
  ['ARM', 'movw r3, #4059\nmovt r3, 16457\nldr r0, =0x41200000', [PI, 10]],
  ['ARM without movt', 'mov r0, #1073741824\norr r0, r0, #2097152', [2.5]],
  ['RISC-V, with a negative lower part', 'lui a0, 0x40491\naddi a0, a0, -37', [PI]],
  ['RISC-V, with a shift', 'lui a0, 262208\nslli a0, a0, 32', [2.5]],
  ['MIPS, with a delay slot', 'lui a0,0x4049\njal 0x80041230\n_ori a0,a0,0xfdb', [PI]],
  ['PowerPC, into another register', 'lis 6, 16457\nori 3, 6, 4059\nstw 3, 0(4)', [PI]],
  [
    'an upper half that is stored before it is extended',
    'lis r3, 0x4020\nstw r3, 0(r4)\nori r3, r3, 0x4000',
    [2.5, 2.50390625],
  ],
  ['a double in a pool, low word first', '.LC0:\n\t.long\t1413754136\n\t.long\t1074340347', [Math.PI]],
  ['a double in a pool, high word first', '.long 1070889697\n.long 1202590843', [0.32]],
  ['a double that is pushed in halves', 'push 400921FBh\npush 54442D18h\ncall _sin', [Math.PI]],
  [
    'two doubles that share a low half',
    'movw r4, #39322\nmovt r4, #39321\nmovw r5, #39321\nmovt r5, #16329\nstrd r4, r5, [r0]\nmovw r5, #59801\nmovt r5, #16465\nstrd r4, r5, [r1]',
    [0.2, 71.65],
  ],
  ['a register that holds a pointer after a call', 'mov r0, #0x41200000\nbl make\nstr r1, [r0]', [10]],
  ['a float beside a zero', 'movl $0x40200000, (%rdi)\nmovl $0, 4(%rdi)', [2.5]],
  ['two floats in a pool', '.word 0x40490fdb, 0x402df854', [PI, single(Math.E)]],
  ['a table with zeros', '.long 1065353216\n.long 0\n.long 0\n.long 1069547520', [1, 0, 0, 1.5]],
  ['Windows line ends', 'lui $1, 16457\r\nori $1, $1, 4059\r\n', [PI]],
])('constants are read from %s', (_, text, values) => {
  expect(constantsIn(text).sort()).toEqual(values.sort());
  expect(scan(text).runs.filter(({ notation }) => notation !== 'assembly constants')).toEqual([]);
});

test.each([
  ['addresses and opcodes', '40491000: 55        push %rbp\n40491001: e8 db 0f 49 40   call 80921fe1 <f>'],
  [
    'small integers and masks',
    'mov eax, 1000\nmov ecx, 0x7fffffff\nmov edx, 0xff000000\nmov esi, 1000000000\nmov edi, 0xcccccccd',
  ],
  ['a displacement', 'mov eax, [rbx+0x40490fdb]\nlea rcx, [rip+0x41200000]'],
  ['the addresses of peripherals', 'ldr r0, =0x40020c14\nldr r1, =0x40023830\nstr r2, [r0]'],
])('%s give no value, and a note says so', (_, text) => {
  const { readings, notes } = decode(text);
  expect(readings).toEqual([]);
  expect(JSON.stringify(notes)).toContain('assembly with no constant');
});

test('each byte of a constant is placed at the half that holds it', () => {
  const text = 'movw r0, #0x0fdb\nmovt r0, #0x4049';
  const [{ starts, ends }] = scan(text).runs;
  expect([...starts].map((start, at) => text.slice(start, ends[at]))).toEqual([
    '#0x4049',
    '#0x4049',
    '#0x0fdb',
    '#0x0fdb',
  ]);
});

test('the format is stated only where the listing uses the constant as a float', () => {
  const statedIn = (text) => scan(text).runs[0].stated?.format;
  expect(statedIn('mov w8, #0x41200000\nfmov s0, w8')).toBe('float32');
  expect(statedIn('movsd .LC0(%rip), %xmm0\n.LC0:\n.long 0\n.long 1074003968')).toBe('float64');
  expect(statedIn('mov w8, #0x41200000\nstr w8, [x0]')).toBeUndefined();
});

test('a half whose other half was not selected gets a note', () => {
  const [run] = scan('movk w8, #0x4049, lsl #16').runs;
  expect(run.isIncomplete).toBe(true);
  expect(run.notes[0].text).toContain('not in the text');
});

test('bytes beside a listing are still read', () => {
  expect(waysToScan('mov eax, ebx\nmov ecx, eax\nand memory then holds 41 88 58 81')).toContain('41885881');
  expect(waysToScan('mov eax, [rdi]\nret\n0x7ffc1000: 0x81 0x58 0x88 0x41')).toContain('81588841');
});

test.each([
  'push 41 88 58 81 to the device',
  'push 16776, 22657',
  'move 0x41885881 into the register',
  '0:000> dd 0019ff30\n0019ff30  41885881 41885881',
  '.word 0x4188, 0x5881',
  'aa bb cc dd 41885881',
  'dd 12345678 41885881',
  '00000000: 6d6f 7620 6561 782c 2065 6278 2020 2020  mov eax, ebx',
])('%j is no listing', (text) => {
  expect(findListings(text)).toEqual([]);
});

test('a very long listing is read in part, with a note', () => {
  const [claim] = findListings('movl $0x40490fdb, (%rdi)\n'.repeat(25_000));
  expect(claim.runs[0].isIncomplete).toBe(true);
  expect(claim.runs[0].notes[0].text).toContain('very long');
});
