// Runs in each page before its own scripts. Times are those of the page's clock, layout included.
const whenShown = (selector) =>
  new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(selector)?.offsetHeight) return;
      observer.disconnect();
      resolve(performance.now());
    });
    observer.observe(document, { subtree: true, childList: true, attributes: true });
  });
const KEYSTROKE_MS = 100;
const ANSWER = "html[data-python=ready] [data-report]:not([aria-busy]) .pyepi-report";

window.firstAnswer = whenShown(ANSWER);
window.timeEdit = async (name, text) => {
  const control = document.querySelector(`[name=${name}]:enabled`);
  await new Promise((resolve) => setTimeout(resolve, KEYSTROKE_MS));
  const start = performance.now();
  control.value = text;
  control.dispatchEvent(new Event("input", { bubbles: true }));
  return (await whenShown(ANSWER)) - start;
};
window.timeLink = async (href, name) => {
  const link = Object.assign(document.createElement("a"), { href });
  document.querySelector("main").append(link);
  await new Promise((resolve) => setTimeout(resolve, KEYSTROKE_MS));
  const start = performance.now();
  link.click();
  return (await whenShown(ANSWER.replace(" ", ` [data-calculator=${name}] `))) - start;
};

const SETTLED = ".workbench:not([aria-busy]):not(:has([aria-busy])) .rows tbody tr";
const timed = async (act) => {
  await new Promise((resolve) => setTimeout(resolve, KEYSTROKE_MS));
  const start = performance.now();
  act();
  return (await whenShown(SETTLED)) - start;
};
window.timePress = (selector) => timed(() => document.querySelector(selector).click());
window.timePick = (name, text) =>
  timed(() => {
    const control = document.querySelector(`.draft [name="${name}"]`);
    control.value = text;
    control.dispatchEvent(new Event("input", { bubbles: true }));
  });
