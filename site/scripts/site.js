import { chooser } from "./chooser.js";
import { framed } from "./framed.js";
import { mount } from "./mounting.js";
import { offline } from "./offline.js";
import { isEmbedded } from "./place.js";

mount(new AbortController().signal, { chooser, offline });
if (isEmbedded()) framed();
