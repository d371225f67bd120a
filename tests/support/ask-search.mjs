// node ask-search.mjs <the bundle of finder.js> <a JSON file with the index and the queries>
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const { Finder } = await import(pathToFileURL(process.argv[2]));
const { index, queries, options } = JSON.parse(readFileSync(process.argv[3], "utf-8"));
const finder = new Finder(index);
console.log(JSON.stringify(queries.map(([lang, query]) => finder.find(query, lang, options))));
