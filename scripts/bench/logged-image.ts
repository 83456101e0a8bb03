/** The image that `device/log-image.ts` logged under `name`, as rows of "0" and "1". */
export function loggedImage(log: string[], name: string, height: number): string[] {
    const lines = log.filter(line => line.startsWith(`${name}=`))
    const bytes = Buffer.from(lines.map(line => line.slice(name.length + 1)).join(""), "hex")
    const stride = Math.ceil(height / 8)
    return Array.from({ length: height }, (_, y) =>
        Array.from(
            { length: bytes.length / stride },
            (_, x) => (bytes[x * stride + (y >> 3)] >> (y & 7)) & 1,
        ).join(""),
    )
}

/** What the screen should show for the image that was logged while it was turned by `degrees`. */
export function loggedTurnedImage(
    log: string[],
    name: string,
    screen: string[],
    degrees: number,
): string[] {
    let rows = loggedImage(log, name, degrees % 180 ? screen[0].length : screen.length)
    for (let left = degrees; left > 0; left -= 90) rows = turnedClockwise(rows)
    return rows
}

function turnedClockwise(rows: string[]): string[] {
    const upwards = [...rows].reverse()
    return [...rows[0]].map((_, x) => upwards.map(row => row[x]).join(""))
}
