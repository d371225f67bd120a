// test_progress.py runs this, with the path of the page's catalogue in CATALOGUE.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { beforeEach, test } from "node:test";
import { MOST_FOR_A_SKILL } from "../../site/scripts/exercises/attempts.js";
import { MOST_BYTES, workIn } from "../../site/scripts/exercises/file.js";
import { Progress } from "../../site/scripts/exercises/progress.js";

const KEY = "pyepi.exercises";
const WHOLE = "angiography-complications";
const PARTS = [WHOLE, "angiography-angina", "angiography-stent", "angiography-prediction"];

const carried = JSON.parse(readFileSync(process.env.CATALOGUE, "utf8"));
const listed = carried.exercises.map(([id, , , isDrawn, questions]) => [
  id,
  { isDrawn, questions: new Map(Object.entries(questions)) },
]);
const catalogue = {
  exercises: new Map(listed),
  skills: new Map(listed.flatMap(([, { questions }]) => [...questions.values()].map((id) => [id]))),
  moved: carried.moved,
};

const sample = (version) =>
  readFileSync(new URL(`samples/progress-${version}.json`, import.meta.url), "utf8");
const bytes = (text) => new TextEncoder().encode(text);
const open = (progress, text) => progress.merge(workIn(bytes(text), catalogue));

/** Another device, whose storage holds `text`. */
function device(text) {
  const items = new Map(text ? [[KEY, text]] : []);
  const value = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, item) => items.set(key, item),
    removeItem: (key) => items.delete(key),
  };
  Object.defineProperty(globalThis, "localStorage", { value, configurable: true });
  return new Progress(catalogue);
}

const asked = (seed, more) => ({
  ...{ exercise: "new-case-control", seed: String(seed), question: "odds_ratio" },
  ...more,
});
const right = (neutral = "3,83") => ({ status: "right", neutral });
const wrong = (neutral, mistake) => ({ status: "wrong", neutral, mistake });
const riskRatio = (neutral = "1,82") => wrong(neutral, "risks-for-odds");
const counts = (progress, skill = "odds-ratio") => {
  const { level, attempts, right } = progress.standing(skill);
  return [level, attempts, right];
};

/** As the exercises page does. */
function check(progress, { exercise, seed, question }, verdict) {
  progress.record({ exercise, seed, question }, verdict);
  const kept = { text: verdict.neutral, right: verdict.status === "right" };
  progress.keep(exercise, seed, { [question]: kept }, [question, "another"]);
}

let progress;
beforeEach(() => {
  progress = device();
});

for (const version of [1, 2, 3]) {
  for (const from of ["storage", "a file"]) {
    test(`version ${version} comes whole from ${from}, and again once saved`, () => {
      progress = device(from === "storage" && sample(version));
      if (from === "a file") assert.equal(open(progress, sample(version)), "added");
      for (const each of [progress, device(progress.asText())]) {
        for (const [id, entry] of Object.entries(JSON.parse(sample(version)).exercises)) {
          assert.equal(each.get(id).seed, entry.seed);
          assert.equal(each.get(id).solved, entry.solved);
          for (const { seed, answers } of entry.draws ?? [entry]) {
            const found = (id === WHOLE ? PARTS : [id]).map((part) => each.answers(part, seed));
            if (version < 3) assert.deepEqual(Object.assign({}, ...found), answers);
            else assert.deepEqual(found[0], answers);
          }
        }
        assert.equal(open(each, sample(version)), "known");
      }
    });
  }
}

test("every old answer counts towards its skill, with no date", () => {
  progress = device(sample(1));
  assert.equal(
    progress.standings().reduce((sum, { attempts }) => sum + attempts, 0),
    2 + 30 + 2 + 2 + 4 + 2,
  );
  assert.deepEqual(counts(progress), ["weak", 2, 0]);
  assert.deepEqual(counts(progress, "describing"), ["in-hand", 2, 2]);
  assert.deepEqual(counts(progress, "kaplan-meier"), ["in-hand", 3, 3]);
  assert.equal(progress.standing("describing").seen, 0);
});

test("marking an old answer again names its mistake, and counts nothing", () => {
  progress = device(sample(1));
  const old = asked(1, { exercise: "infarction-placebo" });
  progress.explain(old, riskRatio("1.818"));
  assert.equal(progress.record(old, riskRatio("1.818")), false);
  const { attempts, seen, mistakes } = progress.standing("odds-ratio");
  assert.deepEqual([attempts, seen, mistakes.length], [2, 0, 1]);
});

test("answers and the solved mark follow their questions to the parts of an exercise", () => {
  const solved = (each) => PARTS.map((id) => each.get(id)?.solved);
  progress = device(sample(1));
  assert.deepEqual(solved(progress), [true, true, true, true]);
  for (const id of PARTS) {
    const names = [...catalogue.exercises.get(id).questions.keys()];
    assert.deepEqual(Object.keys(progress.answers(id, "1")).sort(), names.sort());
  }
  progress = device(sample(2));
  assert.deepEqual(solved(progress), [false, true, false, undefined]);
  assert.ok(progress.stillWrong().some(({ exercise }) => exercise === "angiography-stent"));

  progress = device();
  progress.keep(WHOLE, "1", { equation: { text: "logit", right: true } }, ["equation"]);
  assert.deepEqual(solved(device(progress.asText())), [true, undefined, undefined, undefined]);
});

test("two wrong answers make a skill weak, and three right ones in a row mend it", () => {
  const levels = [..."wwrrwrrrw"].map((mark, at) => {
    check(progress, asked(at + 1), mark === "r" ? right() : riskRatio());
    return progress.standing("odds-ratio").level;
  });
  assert.deepEqual(levels, ["begun", ...Array(6).fill("weak"), "in-hand", "begun"]);
});

test("one wrong answer in a quiz makes a skill weak, until it is mended", () => {
  progress.record(asked(9, { round: "quiz" }), riskRatio());
  assert.deepEqual(counts(progress), ["weak", 1, 0]);
  const levels = [..."rrrw"].map((mark, at) => {
    check(progress, asked(at + 1), mark === "r" ? right() : riskRatio());
    return progress.standing("odds-ratio").level;
  });
  assert.deepEqual(levels, ["weak", "weak", "in-hand", "begun"]);
});

test("a usual mistake also counts against its own skill", () => {
  const verdict = { ...wrong("2,9", "odds-for-risks"), mistake_skill: "odds-ratio" };
  progress.record(asked(1, { exercise: "new-cohort", question: "risk_ratio" }), verdict);
  assert.deepEqual(counts(progress), ["begun", 1, 0]);
  assert.deepEqual(counts(progress, "risk-ratio"), ["begun", 1, 0]);
  assert.equal(progress.standing("risk-ratio").mistakes.length, 0);
});

test("a mistake typed twice in one exercise counts twice, here and on another device", () => {
  for (const second of ["1,818", "1,82"]) {
    progress = device();
    check(progress, asked(1), riskRatio("1,82"));
    progress.record(asked(1, { isRetyped: true }), riskRatio(second));
    const file = progress.asText();
    progress = device();
    assert.deepEqual([open(progress, file), open(progress, file)], ["added", "known"]);
    assert.deepEqual(counts(progress), ["weak", 2, 0]);
  }
});

test("nothing counts that is checked again, unreadable, or after the answer or the solution", () => {
  const verdicts = [
    ...[riskRatio("1,82"), riskRatio("1,82"), wrong("7,5"), wrong("7,5")],
    ...[right(), right("3,826"), wrong("9")],
  ];
  assert.equal(progress.record(asked(1), { status: "unreadable", neutral: "x" }), false);
  for (const verdict of verdicts) check(progress, asked(1), verdict);
  assert.deepEqual(counts(progress), ["weak", 3, 1]);

  progress.reveal("new-case-control", "2");
  progress = device(progress.asText());
  check(progress, asked(2), right());
  assert.deepEqual(counts(progress), ["weak", 3, 1]);
  for (const round of ["quiz", "quiz", "exam"]) progress.record(asked(1, { round }), right());
  assert.deepEqual(counts(progress), ["in-hand", 5, 3]);
});

test("skills are ranked, and a mistake waits until it is put right with any numbers", () => {
  check(progress, asked(1, { exercise: "describe-five-weights", question: "mean" }), wrong("5"));
  for (const seed of [1, 2]) check(progress, asked(seed), riskRatio());
  const skills = (standings) => standings.map(({ skill }) => skill);
  assert.deepEqual(skills(progress.byWeakness()).slice(0, 2), ["odds-ratio", "describing"]);
  assert.ok(progress.standing("describing").seen < progress.standing("odds-ratio").seen);
  assert.deepEqual(
    progress.stillWrong().map(({ seed, question }) => seed + question),
    ["2odds_ratio", "1mean"],
  );
  progress.record(asked(3, { round: "quiz" }), right());
  assert.equal(progress.stillWrong().length, 1);
  assert.deepEqual(
    [progress.workedOn()[0].id, progress.workedOn()[0].seed],
    ["new-case-control", "2"],
  );
});

test("two devices that swap files end alike, and lose no answer", () => {
  check(progress, asked(1), riskRatio());
  check(progress, asked(2), right());
  const phone = progress.asText();
  progress = device();
  check(progress, asked(1), right());
  check(progress, asked(2), wrong("8"));
  check(progress, asked(3), wrong("9"));
  const laptop = progress.asText();
  for (const [here, there] of [
    [phone, laptop],
    [laptop, phone],
  ]) {
    progress = device(here);
    assert.deepEqual([open(progress, there), open(progress, there)], ["added", "known"]);
    assert.deepEqual(counts(progress).slice(1), [5, 2]);
    const texts = [..."123"].map(
      (seed) => progress.answers("new-case-control", seed).odds_ratio.text,
    );
    assert.deepEqual(texts, ["3,83", "3,83", "9"]);
  }
});

test("an answer given now comes after those of a device whose clock was ahead", ({ mock }) => {
  const ahead = Date.now() + 1e10;
  mock.method(Date, "now", () => ahead, { times: 1 });
  progress.record(asked(1), riskRatio());
  assert.equal(progress.standing("odds-ratio").seen, ahead);
  progress.record(asked(2), right());
  assert.deepEqual(progress.stillWrong(), []);
});

test("only the latest attempts and draws are kept, and an old file brings none back", () => {
  const answers = { odds_ratio: { text: "2", right: false } };
  const draws = Array.from({ length: 2500 }, (_, at) => ({ seed: String(at + 1), answers }));
  const exercises = { "new-case-control": { seed: "2500", draws } };
  const old = JSON.stringify({ version: 2, exercises });
  progress = device(old);
  assert.equal(progress.get("new-case-control").draws.length, 2001);
  assert.deepEqual(progress.answers("new-case-control", "2500"), answers);
  progress.record(asked(9000), right());
  assert.deepEqual(counts(progress), ["weak", MOST_FOR_A_SKILL, 1]);
  assert.equal(open(progress, old), "known");
});

test("a file that cannot be used is refused for its reason", () => {
  const good = sample(3);
  const refusals = {
    foreign: [
      ...["", "a;b\n1;2", "null", "[]", '{"version": 1}', '{"version": 1, "exercises": []}'],
      readFileSync(new URL("samples/hand-in-1.json", import.meta.url), "utf8"),
    ],
    damaged: [
      good.slice(0, -20),
      good.replace('"right":true', '"right":"yes"'),
      good.replace(/"time":\d+/, '"time":1e99'),
      good.replace('"attempts"', '"attempt"'),
      good.replace('"version":3', '"version":0'),
      sample(1).replace('"seed":"1"', '"seed":"one"'),
      sample(2).replace('"draws"', '"drawn"'),
    ],
    newer: [good.replace('"version":3', '"version":4')],
    huge: [good + " ".repeat(MOST_BYTES)],
  };
  for (const [reason, texts] of Object.entries(refusals)) {
    for (const text of texts)
      assert.equal(workIn(bytes(text), catalogue), reason, text.slice(0, 99));
  }
  assert.equal(open(progress, `\ufeff${JSON.stringify(JSON.parse(good), null, 2)}\r\n`), "added");
});

test("a file of the largest size opens", () => {
  assert.equal(open(progress, sample(3).padEnd(MOST_BYTES)), "added");
  assert.equal(workIn(bytes(sample(3).padEnd(MOST_BYTES + 1)), catalogue), "huge");
});

/** A sample with each of its values in turn replaced or removed, and each of its names replaced. */
function* changed(whole, within = whole) {
  for (const [key, value] of Object.entries(within)) {
    for (const odd of [undefined, null, true, 1e99, "__proto__", [[]]]) {
      within[key] = odd;
      yield JSON.stringify(whole);
    }
    within[key] = value;
    for (const odd of ["__proto__", "constructor"])
      yield JSON.stringify(whole).replace(`"${key}":`, `"${odd}":`);
    if (value instanceof Object) yield* changed(whole, value);
  }
}

for (const version of [1, 2, 3]) {
  test(`any change to version ${version} is refused, or gives progress that saves and opens`, () => {
    for (const text of changed(JSON.parse(sample(version)))) {
      const [stored, work] = [device(text), workIn(bytes(text), catalogue)];
      if (typeof work === "string") assert.match(work, /^(foreign|damaged|newer)$/);
      else stored.merge(work);
      stored.standings();
      assert.equal(typeof workIn(bytes(stored.asText()), catalogue), "object", text);
    }
  });
}

test("a file for which there is no room changes nothing", () => {
  progress = device(sample(2));
  const before = progress.asText();
  localStorage.setItem = () => assert.fail("quota");
  assert.equal(open(progress, sample(1)), "full");
  assert.deepEqual([progress.asText(), progress.storage], [before, "kept"]);
});
