import { readdirSync } from "node:fs"
import { URL } from "node:url"
import js from "@eslint/js"
import ts from "typescript-eslint"

const DEVICE_CODE = ["src/**/*.ts", "sim/**/device/*.ts", "scripts/**/device/*.ts", "examples/*.ts"]
/** The folders of `src/`, from the bottom. Imports point down this list only. */
const LAYERS = [
    "options",
    "fibers",
    "bus",
    "controller",
    "unicode",
    "drawing",
    "text",
    "self-test",
    "frame",
    "chips",
    "modules",
    "ui",
]
const CHIPS = readdirSync(new URL("src/chips", import.meta.url))

/** The same for `sim/`. The folders of one rank do not import each other either. */
const SIM_LAYERS = [
    ["support"],
    ["bus", "devicescript", "kernel"],
    ["chips"],
    ["adapters"],
    ["modules"],
    ["pinout"],
    ["hardware"],
    ["diagnosis", "render"],
    ["capture", "convert", "flash", "inputs", "toolchain"],
    ["run"],
    ["hosts"],
    ["serve", "testing"],
    ["cli"],
]

/** Above `bus/`, nothing knows which bus it has. A backpack's start function asks for one. */
const A_BUS = { regex: "/bus/(?!backpack/backpack$)\\w+/", message: "Use bus/transport.ts." }

/** The runtime takes every fraction for false. Only bitwise operators surely give whole numbers. */
const noNumberCondition = {
    create(context) {
        const { getTypeAtLocation, program } = context.sourceCode.parserServices
        const isNumber = type =>
            type.isUnion()
                ? type.types.some(isNumber)
                : type.isNumberLiteral() || type === program.getTypeChecker().getNumberType()
        function check(node) {
            if (node.type === "LogicalExpression" && node.operator !== "??") check(node.right)
            else if (!/^([&|^~]|<<|>>>?)$/.test(node.operator) && isNumber(getTypeAtLocation(node)))
                context.report({ node, message: "In DeviceScript 0.5 is false: compare with 0." })
        }
        return {
            "[test]:not(SwitchCase)": node => check(node.test),
            "UnaryExpression[operator='!']": node => check(node.argument),
            "LogicalExpression[operator!='??']": node => check(node.left),
        }
    },
}

function forbid(files, patterns) {
    return { files: [files], rules: { "no-restricted-imports": ["error", { patterns }] } }
}

export default ts.config(
    { ignores: ["dist", "out", ".devicescript", "src/fonts"] },
    js.configs.recommended,
    ts.configs.recommended,
    {
        rules: {
            eqeqeq: "error",
            "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
        },
    },
    {
        files: ["test/**/*.ts", "examples/*.test.ts"],
        rules: {
            "no-restricted-syntax": [
                "error",
                {
                    selector:
                        "CallExpression[callee.property.name='toMatchObject'] :matches(Property, ArrayExpression) > Literal[regex]",
                    message: "This matches anything. Use expect.stringMatching.",
                },
            ],
        },
    },
    { files: ["**/*.js"], languageOptions: { globals: { process: "readonly" } } },
    {
        files: ["sim/**/*.ts", "scripts/**/*.ts"],
        ignores: DEVICE_CODE,
        extends: [ts.configs.recommendedTypeChecked],
        languageOptions: {
            parserOptions: { project: ["sim/tsconfig.json", "sim/serve/page/tsconfig.json"] },
        },
        rules: {
            "@typescript-eslint/explicit-module-boundary-types": "error",
            // The chip models must not share a constant with the drivers.
            "no-restricted-imports": ["error", { patterns: ["**/src/**"] }],
        },
    },
    {
        files: DEVICE_CODE,
        ignores: ["**/*.test.ts"],
        languageOptions: { parserOptions: { project: "src/tsconfig.json" } },
        plugins: { devicescript: { rules: { "no-number-condition": noNumberCondition } } },
        rules: {
            "devicescript/no-number-condition": "error",
            "@typescript-eslint/explicit-module-boundary-types": "error",
            // DeviceScript has no `this` in arrow functions.
            "@typescript-eslint/no-this-alias": [
                "error",
                { allowedNames: ["self"], allowDestructuring: true },
            ],
            "no-restricted-syntax": [
                "error",
                {
                    selector: "MemberExpression[optional=true] > MemberExpression[optional=true]",
                    message: "In DeviceScript, a?.b?.c throws when a is undefined.",
                },
                {
                    selector:
                        "CallExpression[callee.object.name='Math'][callee.property.name=/^m(in|ax)$/][arguments.length>2]",
                    message: "In DeviceScript, Math.min and Math.max ignore a third argument.",
                },
            ],
        },
    },
    ...LAYERS.map((layer, i) =>
        forbid(`src/${layer}/**/*.ts`, [
            A_BUS,
            { group: ["**/sim/**", ...LAYERS.slice(i + 1).map(above => `**/${above}/**`)] },
        ]),
    ),
    ...SIM_LAYERS.flatMap((rank, i) =>
        rank.map(layer => {
            const others = SIM_LAYERS.slice(i)
                .flat()
                .filter(other => other !== layer)
            const regex = `^(\\.\\./)+(src/|${[...others, "index.js"].map(name => `${name}(/|$)`).join("|")})`
            return forbid(`sim/${layer}/**/*.ts`, [{ regex, message: "See SIM_LAYERS." }])
        }),
    ),
    // No chip knows another.
    ...CHIPS.map(chip =>
        forbid(`src/chips/${chip}/**/*.ts`, [
            A_BUS,
            { group: ["modules", ...CHIPS].map(other => `**/${other}/**`) },
        ]),
    ),
)
