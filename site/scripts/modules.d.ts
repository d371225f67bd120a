// What pyepi/_publish/bundles.py supplies to the scripts.
declare module "idb-keyval";
declare module "minisearch";
declare module "morphdom";
declare module "xz-decompress";
declare module "pyepi:build";
declare module "pyepi:pyodide";
declare module "pyepi:pyodide-module";
