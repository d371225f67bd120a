// The Python page's bundle, in place of site.js: other pages do not pay for it.
import { mount } from "../mounting.js";
import { offline } from "../offline.js";
import { EditorPage } from "./page.js";

/** @type {EditorPage} */
let page;
mount(new AbortController().signal, {
  editor(element, signal) {
    page = new EditorPage(element, signal);
  },
  offline: (notice, signal) => offline(notice, signal, page.python),
});
