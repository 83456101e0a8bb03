/* eslint-disable no-control-regex -- the signatures of binary files */
import { InputError } from "../support/errors.js"

export const READ = {
    picture: "a PNG, JPEG, BMP, GIF, SVG, XBM or PBM",
    font: "a BDF, TTF, OTF, OTB, WOFF or WOFF2",
}

const TO_PNG = "convert it to PNG"
const TO_BDF = "convert it to BDF, as FontForge can"
const TO_TTF = "use the font's TTF or OTF"

/** How each starts, what it is, and what to do. */
const OTHERS: [RegExp, string, string][] = [
    [/^RIFF....WEBP/s, "a WebP picture", TO_PNG],
    [/^(II[*+]\0|MM\0[*+])/, "a TIFF picture", TO_PNG],
    [/^....ftypavi[fs]/s, "an AVIF picture", TO_PNG],
    [/^....ftyp(hei|hev|mif|msf)/s, "a HEIC picture", TO_PNG],
    [/^(\xff\n|\0\0\0\fJXL )/, "a JPEG XL picture", TO_PNG],
    [/^\0\0\0\fjP /, "a JPEG 2000 picture", TO_PNG],
    [/^(\0\0[\x01\x02]\0[^\0]\0|icns)/, "an ICO or ICNS icon", TO_PNG],
    [/^8BPS/, "a Photoshop PSD", TO_PNG],
    [/^gimp xcf/, "a GIMP XCF", TO_PNG],
    [/^qoif/, "a QOI picture", TO_PNG],
    [/^P7\s/, "a PAM picture", TO_PNG],
    [/^\s*\/\* XPM \*\//, "an XPM picture", TO_PNG],
    [/^\n[\0-\x05]\x01[\x01-\x08]/, "a PCX picture", TO_PNG],
    [/^\x01fcp/, "a PCF font", TO_BDF],
    [/^(\x36\x04|\x72\xb5\x4a\x86)/, "a PSF console font", "convert it to BDF, as psf2bdf can"],
    [/^MZ/, "a Windows FON, or a program", TO_BDF],
    [/^.{34}LP/s, "an EOT font", TO_TTF],
    [/^(\x80\x01....)?%!(PS-AdobeFont|FontType1)/s, "a Type 1 font", TO_TTF],
    [/^SplineFontDB/, "a FontForge project", "generate a TTF or BDF from it"],
    [/^(%PDF|%!PS|\xc5\xd0\xd3\xc6)/, "a PDF or EPS", "convert it to SVG or PNG"],
    [
        /^(\x1f\x8b|PK\x03\x04|7z\xbc\xaf|Rar!|\xfd7zXZ)/,
        "a gzip, ZIP or other archive",
        "unpack it",
    ],
    [/^version https:\/\/git-lfs/, "a Git LFS pointer", "run git lfs pull"],
    [/<!doctype html|<html/i, "a web page", "download the raw file"],
    [/<font-face/, "an SVG font", TO_TTF],
    [
        /GFXglyph|U8G2_FONT_SECTION/,
        "a font as C source",
        "use the BDF or TTF that it was made from",
    ],
    [/\{\s*0x\w\w\s*,/i, "a C array", "an XBM also needs #define NAME_width and NAME_height"],
    [/^(\x89PNG|\xff\xd8\xff|GIF8|BM)|<svg/, "a picture", "give it to lcdsim image"],
    [/^(\0\x01\0\0|OTTO|wOF[F2]|STARTFONT)/, "a font", "give it to lcdsim font"],
]

/** The refusal of a file that starts with `head`. */
export function notRead(head: string, wanted: keyof typeof READ): InputError {
    const [, what, advice] = OTHERS.find(([signature]) => signature.test(head)) ?? []
    return new InputError(
        what
            ? `it is ${what}; ${advice}`
            : `it is not ${READ[wanted]} ${wanted}; convert it to one of those`,
    )
}
