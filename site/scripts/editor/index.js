// The Python page's bundle, in place of site.js: other pages do not pay for it. The page has its
// own security policy and its own Python, so the browser itself opens it and leaves it.
import { mount } from "../mounting.js";
import { offline } from "../offline.js";
import { searchButton } from "../search/opener.js";
import { EditorPage } from "./page.js";

/** @type {EditorPage} */
let page;
/** @type {import("../mounting.js").Scripts} */
const scripts = {
  editor(element, signal) {
    page = new EditorPage(element, signal);
  },
  offline: (notice, signal) => offline(notice, signal, page.python),
  searchButton,
};
mount(scripts, new AbortController().signal);
