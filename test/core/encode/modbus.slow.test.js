// Debian's pymodbus serves units 1 and 2 on loopback, at a port that the system picks.
import { expect, test } from 'vitest';
import { answerTo } from '../../../src/core/answer/answer.js';
import { pack } from '../../../src/core/index.js';
import { codeForReading } from '../../../src/core/snippets/for-reading.js';
import { requireToolchain, runProgram } from '../../support/toolchains.js';

const serving = (framer) => `
import asyncio, socket, struct, threading
from pymodbus.client import ModbusTcpClient
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusTcpServer
from pymodbus.transaction import ${framer} as Framer

units = {unit: ModbusSlaveContext(hr=ModbusSequentialDataBlock(0, [0] * 300), zero_mode=True) for unit in (1, 2)}
loop = asyncio.new_event_loop()
threading.Thread(target=loop.run_forever, daemon=True).start()

async def start():
    global serving
    server = ModbusTcpServer(ModbusServerContext(units, single=False), Framer, address=("127.0.0.1", 0))
    serving = asyncio.create_task(server.serve_forever())
    while not (server.server and server.server.sockets):
        await asyncio.sleep(0.01)
    return server.server.sockets[0].getsockname()[1]

port = asyncio.run_coroutine_threadsafe(start(), loop).result(20)
client = ModbusTcpClient("127.0.0.1", port=port, framer=Framer)
client.connect()

def send(frame):
    with socket.create_connection(("127.0.0.1", port), timeout=20) as line:
        line.sendall(bytes.fromhex(frame))
        return line.recv(260).hex()

def held(unit, address, layout):
    count = struct.calcsize(layout) // 2
    words = client.read_holding_registers(address, count, slave=unit).registers
    print(*struct.unpack(layout, struct.pack(f">{count}H", *words)))
`;

test.for([
  ['tcp', 'ModbusSocketFramer'],
  ['rtu', 'ModbusRtuFramer'],
])('a pymodbus server takes the %s frames and the call, and holds the values', async ([transport, framer], context) => {
  await requireToolchain('pymodbus', context);
  const to = (unit, register) => ({ modbus: { unit, register, transport } });
  const longest = Array.from({ length: 123 }, (_, at) => String(at - 60));
  const lines = await runProgram(
    'pymodbus',
    `${serving(framer)}
print(send("${pack(['240.5', '-21'], { layout: '>fh', ...to(2, 70) }).bytes}"))
held(2, 70, ">fh")
held(1, 70, ">fh")
send("${pack(longest, { format: 'int16', ...to(1, 100) }).bytes}")
held(1, 100, ">123h")
${pack(['21.5'], { format: 'int16', scale: '0.1', ...to(2, 5) }).call}
held(2, 5, ">h")`,
  );
  expect(lines).toEqual([expect.stringContaining('021000460003'), '240.5 -21', '0.0 0', longest.join(' '), '215']);
});

test('the pymodbus code reads the unit that the frame names', async (context) => {
  await requireToolchain('pymodbus', context);
  const frame = (number, unit) => pack([number], { modbus: { unit, register: 70, transport: 'tcp' } }).bytes;
  const { decoder } = codeForReading(answerTo(frame('230.5', 2), {}).readings[0], 0, 'pymodbus');
  const program = `${serving('ModbusSocketFramer')}
${decoder}
send("${frame('1.5', 1)}")
send("${frame('49.75', 2)}")
print(read(client), read(client, 1))`;
  expect(await runProgram('pymodbus', program)).toEqual(['49.75 1.5']);
});
