import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PLUGIN, ROOT } from "../support/project.js";
import { BIN, CliProject, utf16 } from "./support.js";

const project = new CliProject(
  "7",
  {
    "src/main.ts": utf16("console.log(process.argv.slice(2), 2 in! [1, 2]);\nprocess.exitCode = sum { _ } [3, 4];\n"),
    "src/wait.ts":
      'process.on("SIGHUP", () => console.log("heard"));\nsetInterval(() => {}, 1000);\nconsole.log("ready");',
    "src/sugar.ts": utf16("// é\nexport const f = (xs: number[], ok = any { _ } xs) => xs[0] in! [1, 2];\n", "big"),
    "src/plain.ts": "const  a=1 // untouched\r\n",
    "src/latin.ts": Buffer.from("console.log(1 in! [1]);\n// café", "latin1"),
    "src/unmarked.ts": Buffer.from("console.log(1 in! [1]);", "utf16le"),
    "comma/tsconfig.json": '{ "compilerOptions": {} "include": ["."] }',
    "comma/a.ts": "console.log(1 in! [1]);",
    "src/broken.ts": "\nconst ok = 1 !in! [1];\n",
  },
  { plugins: [{ ...PLUGIN, runtime: "my-runtime" }] },
);

test("is a script that prints its version and its commands", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(readFileSync(BIN, "utf8")).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(await project.sugarloop("--version")).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  const { status, stdout } = await project.sugarloop("--help");
  expect(status).toBe(0);
  expect(stdout.match(/(?<=^ {2})\w[\w-]*/gm)).toEqual([
    "build",
    "vue-tsc",
    "run",
    "expand",
    "init",
    "doctor",
    "lsp",
    "adopt",
    "eject",
  ]);
});

test.each(["build", "run", "expand", "init", "doctor", "lsp"])("%s has its own help", async (name) => {
  const { status, stdout } = await project.sugarloop(name, "--help");
  expect([status, stdout.split(" ", 3).join(" ")]).toEqual([0, `Usage: sugarloop ${name}`]);
});

test.each([
  ["", 2, "Usage: sugarloop COMMAND"],
  ["constructor", 2, "There is no command 'constructor'."],
  ["--nope", 2, "There is no option '--nope'."],
  ["run", 2, "Name the file to run.\nSee 'sugarloop run --help'."],
  ["run --watch src/main.ts", 2, "'run' has no option '--watch'."],
  ["run gone.ts", 1, "There is no file 'gone.ts'."],
  ["run src", 1, "'src' is a folder."],
  ["expand a.ts b.ts", 2, "Name one file"],
  ["expand package.json", 1, "cannot hold sugar"],
  ["expand src/broken.ts", 1, "src/broken.ts:2:14 - error TS71005:"],
  ["expand src/latin.ts", 1, "src/latin.ts:2:7: it is not valid UTF-8 or UTF-16. Save it as UTF-8."],
  ["expand src/unmarked.ts", 1, "UTF-16 without a byte-order mark"],
  ["expand comma/a.ts", 1, "comma/tsconfig.json:1:25 - error TS1005"],
  ["run comma/a.ts", 1, "comma/tsconfig.json:1:25 - error TS1005"],
  ["eject -p comma", 2, "comma/tsconfig.json:1:25: ',' expected."],
  ["init --force", 2, "Unknown option '--force'.\nSee 'sugarloop init --help'."],
])("'%s' exits with %i", async (line, status, message) => {
  const outcome = await project.sugarloop(...line.split(" ").filter(Boolean));
  expect(outcome).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
});

describe("run", () => {
  test("passes on the arguments and the exit code", async () => {
    const outcome = await project.sugarloop("run", "src/main.ts", "--help", "a b");
    expect(outcome).toEqual({ status: 7, stdout: "[ '--help', 'a b' ] true\n", stderr: "" });
  });

  test("warns of a file that it cannot decode", async () => {
    expect(await project.sugarloop("run", "src/latin.ts")).toEqual({
      status: 0,
      stdout: "true\n",
      stderr: expect.stringContaining("warning: src/latin.ts:2:7: it is not valid UTF-8"),
    });
  });

  test("passes on signals, both ways", async () => {
    const running = project.start("run", "src/wait.ts");
    await running.until(/ready/);
    running.child.kill("SIGHUP");
    await running.until(/heard/);
    running.child.kill("SIGTERM");
    // The pipes close only when the program has ended too.
    expect(await once(running.child, "close")).toEqual([null, "SIGTERM"]);
  });
});

describe("expand", () => {
  test("prints plain TypeScript, with the project's options", async () => {
    const { status, stdout } = await project.sugarloop("expand", "src/sugar.ts");
    expect(status).toBe(0);
    for (const part of ["// é", "xs: number[]", "=== 1 ||", '"my-runtime"']) expect(stdout).toContain(part);
  });

  test("prints a plain file as it is", async () => {
    expect((await project.sugarloop("expand", "src/plain.ts")).stdout).toBe(project.read("src/plain.ts"));
  });
});
