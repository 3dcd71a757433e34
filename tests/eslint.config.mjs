// Paths are from the top of the checkout, where `.ci/run lint` starts ESLint.
import js from "@eslint/js";
import globals from "globals";

export default [
    js.configs.recommended,
    {
        rules: {
            eqeqeq: "error",
            "max-len": ["error", 100],
            "no-var": "error",
            "prefer-const": "error",
        },
    },
    { files: ["lib/**/*.mjs", "tests/**"], languageOptions: { globals: globals.node } },
    {
        files: ["docs/**", "lib/**/*.js", "tests/browser/**", "tests/bench/page.mjs"],
        languageOptions: { globals: globals.browser },
    },
];
