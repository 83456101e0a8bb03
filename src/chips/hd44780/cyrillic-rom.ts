import { CharacterRom } from "../../text/roms"

/** The English and Russian ROM. Its other signs differ between makers, and so are not used. */
export function romCyrillic(): CharacterRom {
    return {
        asciiOffset: 0,
        missing: "\\{|}~",
        runs: [
            // Small letters that look Latin. `nearest` would make capitals of them.
            "\x61аbсdеfghijklmnорqrstuvwху",
            "\xa0БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя",
            "\xe0ДЦЩдфцщ",
            "\xff█",
        ],
    }
}
