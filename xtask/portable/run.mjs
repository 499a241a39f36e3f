// @ts-check
// Calls every `check_` function of the module that is named on the command line.
import { readFile } from "node:fs/promises";

const { instance } = await WebAssembly.instantiate(await readFile(process.argv[2]));
let failed = 0;
const checks = Object.entries(instance.exports).filter(([name]) => name.startsWith("check_"));
for (const [name, check] of checks) {
    const passed = /** @type {() => number} */ (check)() === 1;
    console.log(`${name}: ${passed ? "ok" : "FAILED"}`);
    failed += Number(!passed);
}
console.log(`wasm: ${checks.length - failed} passed, ${failed} failed`);
process.exitCode = Number(failed > 0 || checks.length === 0);
