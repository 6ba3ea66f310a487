// `make lint` runs this from the project's root, with the tools of package.json on NODE_PATH.
const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
  js.configs.recommended,
  {
    rules: {
      "eqeqeq": "error",
      "max-len": ["error", 100],
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map(
        (property) => ({ property, message: "Users' text must stay text." }))],
    },
  },
  { files: ["ext/node/**", "tests/**"], languageOptions: { globals: globals.node } },
  { files: ["ext/node/**", "tests/**/*.js"], languageOptions: { sourceType: "commonjs" } },
  { files: ["ext/wasm/**"], languageOptions: { globals: globals["shared-node-browser"] } },
  { files: ["ext/web/**", "**/playground.test.js"], languageOptions: { globals: globals.browser } },
];
