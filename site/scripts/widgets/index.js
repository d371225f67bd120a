import { crosstab } from "./crosstab.js";
import { data } from "./data.js";
import { grid } from "./grid.js";
import { column, columns, settings } from "./picks.js";
import { seed } from "./seed.js";
import { slider } from "./slider.js";
import { subjects } from "./subjects.js";

/**
 * The script of each `data-widget`.
 * @type {Record<string, (element: HTMLElement, form: import("../calculator/form.js").Form)
 *   => import("../calculator/form.js").Widget>}
 */
export const WIDGETS = { column, columns, crosstab, data, grid, seed, settings, slider, subjects };
