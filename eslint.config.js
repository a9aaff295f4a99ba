import js from "@eslint/js";
import globals from "globals";

// The first release's modules are neither linted nor type-checked. Every other file is: this list only shrinks.
const UNCHECKED = `
  bookmark.js camera.js canvas-renderer.js card.js chart.js curves.js dom.js gestures.js graph.js keys.js legend.js
  loading.js look.js loops.js main.js moment.js narration.js neighbourhood.js overlay.js pane.js picture.js player.js
  plot.js run.js scene.js search.js shapes.js side.js snapshot.js stage.js theme.js timeline.js transport.js
  vis-renderer.js
`;

// tsc would also check the old modules that a new one imports, so each new one asks for the check itself.
const typed = {
  create: (context) => ({
    Program(node) {
      if (!context.sourceCode.text.startsWith("// @ts-check\n"))
        context.report({ node, message: "Begin the file with // @ts-check, so that tsc checks it." });
    },
  }),
};

export default [
  { ignores: [".venv/", ...UNCHECKED.match(/\S+/g).map((name) => `fvsviz/views/web/${name}`)] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    files: ["fvsviz/**/*.js"],
    languageOptions: { globals: globals.browser },
    plugins: { fvsviz: { rules: { typed } } },
    rules: { "fvsviz/typed": "error" },
  },
  { files: ["tests/**/*.js", "*.js"], languageOptions: { globals: globals.node } },
];
