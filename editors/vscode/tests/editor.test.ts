// The packaged extension in real VS Code. Starting it is slow, so the tests share one window.

import { after, afterEach, before, describe } from "node:test";
import * as focus from "./focus";
import * as projects from "./projects";
import * as repairs from "./repairs";
import * as setUp from "./setUp";
import { code } from "./shared";
import * as typing from "./typing";

const SUITES = { repairs, focus, typing, projects, setUp };

describe("VS Code", () => {
  before(() =>
    code.start(Object.fromEntries(Object.values(SUITES).flatMap((it) => Object.entries(it.FILES)))),
  );
  afterEach(({ name }) => code.picture(name));
  after(() => code.stop());

  for (const [name, { tests }] of Object.entries(SUITES)) describe(name, tests);
});
