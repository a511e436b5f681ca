// With FUZZ_KERNEL=javascript, the tests of the source run on the kernel's other build.
import { vi } from "vitest";

if (process.env.FUZZ_KERNEL === "javascript") vi.stubGlobal("WebAssembly", undefined);
