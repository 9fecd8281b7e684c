import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { "eqeqeq": "error", "prefer-const": "error", "no-eval": "error" } },
  { files: ["**/tests/**/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  {
    files: ["plugins/iot-rest/web/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      // Text from devices, IODDs and users must never be parsed as markup.
      "no-restricted-properties": ["error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }))],
    },
  },
];
