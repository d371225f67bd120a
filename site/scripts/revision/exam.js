// The mock exam: against the clock, in any order, and with no verdict.
import { all, make, one } from "../dom.js";
import { filled } from "../exercises/skills.js";
import { firstNumber, isLate } from "./papers.js";
import { questionsIn } from "./room.js";
import { Screen } from "./screen.js";

const LAST_MINUTES_MS = 5 * 60_000;

/** Each question, with its number and how it stands. @param {import("./papers.js").Paper} paper */
const listed = (paper) =>
  paper.parts.flatMap(({ questions, answers, unreadable }, place) =>
    questions.map((name, rank) => ({
      ...{ name, place, number: firstNumber(paper, place) + rank },
      state: unreadable.includes(name)
        ? "unreadable"
        : answers[name]?.text.trim()
          ? "answered"
          : "blank",
    })),
  );

/** The time left is always read from the deadline, so it runs on while the page is closed. @param {import("./room.js").Room} room @param {import("./papers.js").Paper} paper @param {AbortSignal} signal */
function runClock(room, paper, signal) {
  const [clock, warning] = [one(room.page, "[role=timer]"), one(room.page, "[data-ending]")];
  function tick() {
    if (isLate(paper)) return room.move();
    const left = paper.deadline - Date.now();
    const seconds = Math.ceil(left / 1000);
    clock.textContent = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    const said = left < LAST_MINUTES_MS ? (warning.dataset.ending ?? "") : "";
    clock.classList.toggle("ending", Boolean(said));
    if (warning.textContent !== said) warning.textContent = said;
  }
  const timer = setInterval(tick, 250);
  signal.addEventListener("abort", () => clearInterval(timer));
  tick();
}

/** @param {import("./room.js").Room} room @param {import("./papers.js").Paper} paper */
export function sitExam(room, paper) {
  const { page, words } = room;
  const signal = room.enter("sitting");
  const screen = new Screen(room, paper, signal);
  const buttons = listed(paper).map(({ number }) =>
    make("button", { type: "button", "data-action": "go", value: String(number) }, String(number)),
  );
  one(page, "[data-grid]").replaceChildren(...buttons);
  one(page, "[data-shortened]").hidden = !paper.isShortened;
  /** The place of a part that has been typed in since it was last read. */
  let unread = -1;
  let reading = Promise.resolve();

  function showPosition() {
    const [{ at, parts }, questions] = [screen.paper, listed(screen.paper)];
    const shown = questions.filter(({ place }) => place === at).map(({ number }) => number);
    const values = { n: shown[0], last: shown[shown.length - 1], all: questions.length };
    const position = shown.length > 1 ? words.several : words.one;
    one(page, "[data-position]").textContent = filled(position, values);
    for (const { number, place, state } of questions) {
      const button = buttons[number - 1];
      button.dataset.state = state;
      button.setAttribute("aria-label", filled(words[state], { n: number }));
      button.setAttribute("aria-current", String(place === at));
    }
    one(page, "[data-action=previous]").hidden = at === 0;
    const isLast = at + 1 === parts.length;
    one(page, "[data-action=next]").hidden = isLast;
    one(page, "[data-action=hand-in]").classList.toggle("primary", isLast);
  }

  /** @param {number} place @param {Record<string, {text: string, fault: string}>} readings */
  function pointOutFaults(place, readings) {
    const unreadable = Object.keys(readings).filter((name) => readings[name].fault);
    screen.change(({ parts }) => Object.assign(parts[place], { unreadable }));
    if (signal.aborted) return;
    for (const question of place === screen.place ? questionsIn(screen.element) : []) {
      const fault = readings[question.name]?.fault;
      question.tell(fault ? "unreadable" : "", fault);
    }
    showPosition();
  }

  /** @param {number} place */
  async function read(place) {
    const part = screen.paper.parts[place];
    const sent = JSON.stringify(part.answers);
    const { answers } = await room.ask("read", { part }, [part]);
    // What has been typed since will be read when its box is left.
    for (const [name, { text }] of Object.entries(screen.paper.parts[place].answers)) {
      if (text !== JSON.parse(sent)[name]?.text) delete answers[name];
    }
    pointOutFaults(place, answers);
  }

  /** On an iPhone, pressing a button does not leave a box, so moves ask for this too. */
  function readTyped() {
    if (unread >= 0) reading = read(unread);
    unread = -1;
    return reading;
  }

  async function show() {
    showPosition();
    const readings = await screen.pose();
    if (!readings) return;
    for (const button of all(screen.element, "[data-action=check]")) button.remove();
    pointOutFaults(screen.place, readings);
  }

  /** @param {number} place @param {string} [name] a question to bring into view */
  async function go(place, name) {
    readTyped();
    screen.turnTo(place);
    if (signal.aborted) return;
    await show();
    screen.attend();
    const later = questionsIn(screen.element).slice(1);
    later.find((question) => question.name === name)?.controls[0].focus();
  }

  async function handIn() {
    await readTyped();
    const lines = ["blank", "unreadable"].flatMap((state) => {
      const numbers = listed(screen.paper).flatMap((each) =>
        each.state === state ? each.number : [],
      );
      return numbers.length ? filled(words[`${state}List`], { numbers: numbers.join(", ") }) : [];
    });
    if (signal.aborted || !confirm([...lines, words.confirm].join("\n\n"))) return;
    screen.change((paper) => Object.assign(paper, { stage: "handed-in", touched: Date.now() }));
    if (!signal.aborted) room.move();
  }

  room.on({
    previous: () => go(screen.paper.at - 1),
    next: () => go(screen.paper.at + 1),
    go(button) {
      const { place, name } = listed(screen.paper)[Number(button.getAttribute("value")) - 1];
      go(place, name);
    },
    "hand-in": handIn,
  });
  function noteTyping() {
    unread = screen.place;
    showPosition();
  }
  screen.element.addEventListener("input", noteTyping, { signal });
  screen.element.addEventListener("change", readTyped, { signal });
  runClock(room, paper, signal);
  return show().then(() => screen);
}
