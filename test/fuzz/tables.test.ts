import fc from "fast-check";
import { test } from "vitest";
import { readCsv, readJsonLines, readLibsvm } from "../../dist/node.js";
import { workspace } from "../support/workspace.js";
import { damage, runs, TEXT_PIECES, unlessRefused } from "./damage.js";

test.each([
  ["LIBSVM", readLibsvm, "1 1:0.5 3:-2e1 # a comment\n0 2:1\n\n-1 10:7\n"],
  ["CSV", readCsv, 'x,name,on\n1.5,"a ""b"",\nc",true\n-2,,false\n3,d,true\n'],
  ["JSON Lines", readJsonLines, '{"x":1.5,"s":"a","v":[1,2],"o":{"b":true}}\n{"x":null,"s":"b","v":[3,4]}\n'],
])("damaged %s gives a table or a typed error", async (_name, read, text) => {
  const { path, write } = workspace();
  const property = fc.asyncProperty(damage(TEXT_PIECES), async (spoil) => {
    write("file", spoil(text));
    (await unlessRefused(() => read(path("file"))))?.toRows();
  });
  await fc.assert(property, runs(100));
});
