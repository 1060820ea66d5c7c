// "Copy function" gives the decoder alone. It must need nothing but a caller, and refuse a record that is too short.
import { test } from 'vitest';
import { writeCode } from '../../../src/core/snippets/snippet.js';
import { requireToolchain, runProgram } from '../../support/toolchains.js';

const RECORD = { layout: '>fH', bytes: '41480000 0007' };
const BYTES = '65, 72, 0, 0, 0, 7';
const after = (caller) => (decoder) => `${decoder}\n${caller}\n`;

/** Each prints the float, and then "short" if five bytes are refused. */
const CALLERS = {
  java: after(`class Main { public static void main(String[] args) {
    System.out.println(Decoder.decode(new byte[] {${BYTES}}).float32At0);
    try { Decoder.decode(new byte[5]); } catch (IllegalArgumentException error) { System.out.println("short"); } } }`),
  c: after(`int printf(const char *, ...);
    int main(void) { const uint8_t data[] = {${BYTES}}; struct record one;
    if (decode(data, 6, &one)) printf("%g\\n", (double)one.float32_at_0);
    if (!decode(data, 5, &one)) printf("short\\n");
    return 0; }`),
  cpp: after(`extern "C" int printf(const char *, ...);
    int main() { const std::uint8_t data[] = {${BYTES}}, few[5] = {}; printf("%g\\n", decode(data).float32_at_0);
    try { decode(few); } catch (const std::length_error &) { printf("short\\n"); } }`),
  csharp: after(`class Program { static void Main() {
    Console.WriteLine(Decoder.Decode(new byte[] {${BYTES}}).Float32At0);
    try { Decoder.Decode(new byte[5]); } catch (ArgumentException) { Console.WriteLine("short"); } } }`),
  python: after(`print(decode(bytes([${BYTES}]))["float32_at_0"])
try: decode(bytes(5))
except ValueError: print("short")`),
  javascript: after(`console.log(decode(Uint8Array.of(${BYTES})).float32At0);
    try { decode(new Uint8Array(5)); } catch { console.log('short'); }`),
  go: (decoder) =>
    `${decoder.replace('"math"', '"fmt"\n\t$&')}

func main() {
	one, _ := decode([]byte{${BYTES}})
	fmt.Println(one.Float32At0)
	if _, err := decode(make([]byte, 5)); err != nil {
		fmt.Println("short")
	}
}
`,
  rust: after(`fn main() { let one = decode(&[${BYTES}]).unwrap(); println!("{}", one.float32_at_0);
    if decode(&[0; 5]).is_none() && one.uint16_at_4 == 7 { println!("short"); } }`),
  matlab: (decoder) => `function main
    fprintf('%g\\n', decode([${BYTES}]).float32_at_0);
    try, decode(1:5); catch, disp('short'); end\nend\n${decoder}`,
  pascal: after(`begin WriteLn(Decode([${BYTES}]).Float32At0:0:1);
    try Decode([1, 2, 3, 4, 5]) except on ERangeError do WriteLn('short') end end.`),
  php: after(`echo decode(pack('C*', ${BYTES}))['float32_at_0'], "\\n";
    try { decode('12345'); } catch (LengthException $error) { echo 'short'; }`),
  lua: after(`print(decode(string.char(${BYTES})).float32_at_0)
    if not pcall(decode, "12345") then print("short") end`),
};

test.for(Object.keys(CALLERS))('the decoder in %s runs as pasted, and checks the length', async (language, context) => {
  await requireToolchain(language, context);
  const { decoder } = writeCode({ language, ...RECORD });
  context.expect(await runProgram(language, CALLERS[language](decoder))).toEqual(['12.5', 'short']);
});
