import js from "@eslint/js"
import ts from "typescript-eslint"

const DEVICE_CODE = ["src/**/*.ts", "sim/device/*.ts", "examples/*.ts"]

export default ts.config(
    { ignores: ["dist", "out", ".devicescript"] },
    js.configs.recommended,
    ts.configs.recommended,
    {
        rules: {
            eqeqeq: "error",
            "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
        },
    },
    { files: ["**/*.js"], languageOptions: { globals: { process: "readonly" } } },
    {
        files: ["sim/**/*.ts"],
        ignores: DEVICE_CODE,
        extends: [ts.configs.recommendedTypeChecked],
        languageOptions: { parserOptions: { project: "sim/tsconfig.json" } },
        rules: {
            "@typescript-eslint/explicit-module-boundary-types": "error",
            // The chip models must not share a constant with the drivers.
            "no-restricted-imports": ["error", { patterns: ["**/src/**"] }],
        },
    },
    {
        files: DEVICE_CODE,
        ignores: ["**/*.test.ts"],
        rules: {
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
                    selector: "CallExpression[callee.object.name='Math'][arguments.length>2]",
                    message: "In DeviceScript, Math.min and Math.max ignore a third argument.",
                },
            ],
        },
    },
    // Imports point down the layers only.
    ...[
        ["bus", ["controllers", "display", "start", "modules"]],
        ["controllers", ["display", "start", "modules"]],
        ["display", ["start", "modules"]],
        ["start", ["modules"]],
    ].map(([layer, above]) => ({
        files: [`src/${layer}/**/*.ts`],
        rules: {
            "no-restricted-imports": ["error", { patterns: above.map(name => `**/${name}/**`) }],
        },
    })),
)
