import { assertClean } from "devicescript-lcd/sim"
import { expect, test } from "vitest"
import { buildConfig, builtInSources } from "../../../sim/devicescript/compiler.js"
import { withInputs } from "../../support/inputs.js"

const sources = builtInSources(buildConfig(process.cwd()))
const typings = Object.entries(sources).find(([path]) => path.endsWith("devicescript-spec.d.ts"))[1]
const services = [...typings.matchAll(/class (\w+) extends (?:Sensor|Role) \{(.*?)\n\}/gs)].map(
    ([, name, body]) => ({
        name,
        registers: [...body.matchAll(/readonly (\w+): Register</g)].map(match => match[1]),
    }),
)
const LEFT_OUT = [
    // The runtime's own.
    /^(Control|DeviceScript\w+|RoleManager|Settings)$/,
    // DeviceScript can make no role of these.
    /^(System|Base|Sensor|CapacitiveButton|PressureButton|VerifiedTelemetry|ECO2|PC\w+)$/,
]
const simulated = services.filter(({ name }) => !LEFT_OUT.some(names => names.test(name)))
const groups = [0, 1, 2, 3].map(part => simulated.filter((_, index) => index % 4 === part))

test("the typings list the services", () => {
    expect(simulated.length).toBeGreaterThan(80)
})

test.each(groups.map(group => [group[0].name, group]))(
    "every register answers, of %s and each fourth service after it",
    async (_, group) => {
        const reads = group.map(
            ({ name, registers }) => `{
                const role = new ds.${name}()
                ${registers.map(register => `await role.${register}.read()`).join("\n")}
                console.log("${name}")
            }`,
        )
        const result = await withInputs(reads.join("\n"))()
        assertClean(result)
        expect(result.log, result.notes.at(-1)).toEqual(group.map(({ name }) => name))
    },
)
