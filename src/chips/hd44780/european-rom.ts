import { CharacterRom } from "../../text/roms"

/** The European ROM of the HD44780. It has no `█`, so a glyph slot holds that. */
export function romA02(tallFont: boolean): CharacterRom {
    return {
        asciiOffset: 0,
        missing: "",
        runs: [
            "\x7f⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω",
            "\xb9¹…ÿ",
            "\x10▶◀“”⏫⏬●↲↑↓→←≤≥▲▼",
            tallFont ? "\x06█" : "\x07█",
        ],
    }
}
