import { calculator } from "./calculator/index.js";
import { filter } from "./filter.js";
import { ahead } from "./python/ahead.js";
import { search, searchButton } from "./search/opener.js";

/** The scripts that the site and the single file share. @type {import("./mounting.js").Scripts} */
export const PAGE_SCRIPTS = { ahead, calculator, filter, search, searchButton };
