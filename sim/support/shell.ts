/** A command for the user to paste into this system's shell. */
export function commandLine(words: string[], platform = process.platform): string {
    const quoted = (word: string): string => {
        if (platform === "win32") return /^[\w.:=\\/-]+$/.test(word) ? word : `"${word}"`
        return /^[\w.:=,@+/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
    }
    return words.map(quoted).join(" ")
}
