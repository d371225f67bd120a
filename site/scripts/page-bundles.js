// The scripts that only their own pages fetch, each under the name in its `data-mount`.
// The site's build makes a bundle of each line, and the single file carries them all.
export { authoring } from "./authoring/index.js";
export { teachers } from "./desk/index.js";
export { exercises } from "./exercises/index.js";
export { home } from "./home/index.js";
export { homework } from "./homework/index.js";
export { lesson } from "./lesson/index.js";
export { report } from "./report/index.js";
export { revision } from "./revision/index.js";
export { gradebook } from "./teaching/gradebook.js";
export { workbench } from "./workbench/index.js";
