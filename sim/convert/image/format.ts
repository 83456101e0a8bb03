import readExif from "exif-reader"
import { imageSize } from "image-size"

export const MAX_MEGAPIXELS = 26

export interface Size {
    width: number
    height: number
}

export interface Pixels extends Size {
    /** Red, green, blue and alpha, by rows. */
    data: Uint8Array | Uint8ClampedArray
    /** EXIF's number for how the picture is stored, from 1 to 8. */
    orientation?: number
    /** What the file has, and the pixels lack. */
    warnings?: string[]
}

/** A file format's library, behind one interface. */
export interface Format {
    name: string
    signature: RegExp
    /** It has no pixels of its own, so `decode` gives as many as it sees fit, whatever `size` is. */
    isVector?: boolean
    /** Loads a library that other formats should not wait for. */
    load?(): Promise<void>
    /** From the header alone, so that a huge picture can be refused before it is unpacked. */
    size(bytes: Buffer): Size
    decode(bytes: Buffer): Pixels
}

export function sizeInHeader(bytes: Buffer): Size {
    // A copy, as image-size would read past the end of a short Buffer, into Node's shared pool.
    return imageSize(new Uint8Array(bytes))
}

/** Opaque pixels, from a lightness of 0 to 255 for each. */
export function greyPixels(size: Size, lightness: (x: number, y: number) => number): Pixels {
    const data = new Uint8Array(4 * size.width * size.height).fill(0xff)
    for (let y = 0, at = 0; y < size.height; y++)
        for (let x = 0; x < size.width; x++, at += 4)
            data[at] = data[at + 1] = data[at + 2] = lightness(x, y)
    return { width: size.width, height: size.height, data }
}

export function orientationIn(exif: Uint8Array | undefined): number | undefined {
    try {
        return exif && readExif(Buffer.from(exif)).Image?.Orientation
    } catch {
        return undefined // as viewers do, show a picture whose EXIF is broken
    }
}
