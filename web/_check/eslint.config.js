import js from "@eslint/js";

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "Users' text stays text." }));

export default [
  js.configs.recommended,
  {
    rules: {
      "no-undef": "off", // the type check knows the globals
      "no-restricted-properties": ["error", ...markup],
      "no-eval": "error",
      "curly": "error",
      "eqeqeq": "error",
      "prefer-const": "error",
    },
  },
];
