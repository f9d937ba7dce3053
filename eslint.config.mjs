import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/", "fuzz/"] },
  js.configs.recommended,
  // Tests and benchmarks run in Node, and pass functions to the page.
  { files: ["**/*.mjs"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["assets/*.js"], languageOptions: { sourceType: "script", ecmaVersion: 5, globals: { ...globals.browser } } },
];
