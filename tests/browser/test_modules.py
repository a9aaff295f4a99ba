from fvsviz.views.modules import linked

SOURCES = {
    "main.js": """import { one as first,
        count } from './parts/numbers.js'
        import * as all from "./parts/more.js"; export { default as name } from "./name.js";
        // import { nothing } from "./absent.js";
        export const text = `\nimport { x } from "./name.js";\n`, sum = () => first + all.two() + count;""",
    "parts/numbers.js": "/* é */ export const one = 1; export let count = 0; export const raise = () => count++;",
    "parts/more.js": '/* 😀 */ import { raise } from "../parts/numbers.js"; export const two = () => (raise(), 2);',
    "name.js": 'export default "</script>"',
}


def test_modules_keep_all_their_meaning(page, tmp_path):
    (tmp_path / "parts").mkdir()
    for name, source in SOURCES.items():
        (tmp_path / name).write_text(source, "utf-8")
    run = """async (script) => {
        const { fvsviz } = await import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
        return [fvsviz.sum(), fvsviz.name, fvsviz.text];
    }"""
    assert page.evaluate(run, linked(tmp_path, "main.js")) == [4, "</script>", '\nimport { x } from "./name.js";\n']
