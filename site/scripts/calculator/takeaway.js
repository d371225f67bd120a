import { all, onAction, one } from "../dom.js";
import { python } from "../python/client.js";
import { copy, download } from "../saving.js";
import { copyTable } from "../table-copy.js";
import { answerAsText } from "./answer-text.js";
import { asPng, asSvg } from "./pictures.js";

/**
 * The buttons that take results away.
 * @param {import("./report.js").ReportView} view
 * @param {string} name starts the names of files
 * @param {() => import("../python/client.js").Job} shownJob the job that gave the report
 */
export function offerTakeaways(view, name, shownJob) {
  /** @param {HTMLElement} button @param {string} kind */
  function figureOf(button, kind) {
    const figures = all(view.box, `figure.${kind}`);
    const position = figures.findIndex((figure) => figure.contains(button));
    return { figure: figures[position], position, file: `${name}-${position + 1}` };
  }

  // The address holds the inputs, so a row's link opens its working without being followed.
  view.box.addEventListener("click", (click) => {
    const link = /** @type {Element} */ (click.target).closest("a.to-working");
    if (!link) return;
    click.preventDefault();
    const fold = one(view.box, link.getAttribute("href") ?? "");
    fold.setAttribute("open", "");
    fold.scrollIntoView();
    one(fold, "summary").focus({ preventScroll: true });
  });

  onAction(view.page, {
    print: () => print(),
    "copy-answer": (button) => copy(answerAsText(view.box, { withTables: true }), button),
    "copy-code": (button) => copy(one(view.box, ".python code").textContent ?? "", button),
    "copy-table": copyTable,
    async csv(button) {
      const { position, file } = figureOf(button, "table");
      const job = shownJob();
      const request = { shown: job.request, table: position };
      const sheet = await python
        .call({ ...job, entry: "calculating.table_as_csv", request })
        .catch(() => null);
      if (sheet) download(`${file}.csv`, new Blob([sheet], { type: "text/csv" }));
    },
    svg(button) {
      const { figure, file } = figureOf(button, "plot");
      download(`${file}.svg`, asSvg(one(figure, "svg")));
    },
    async png(button) {
      const { figure, file } = figureOf(button, "plot");
      download(`${file}.png`, await asPng(one(figure, "svg")));
    },
  });
}
