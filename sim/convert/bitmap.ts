/** A picture of dots that are lit or not. */
export class Bitmap {
    private readonly dots: Uint8Array

    constructor(
        readonly width: number,
        readonly height: number,
        isLit: (x: number, y: number) => boolean = () => false,
    ) {
        this.dots = new Uint8Array(width * height)
        for (let y = 0; y < height; y++)
            for (let x = 0; x < width; x++) if (isLit(x, y)) this.light(x, y)
    }

    /** Dots outside the picture are not lit. */
    isLit(x: number, y: number): boolean {
        return x >= 0 && x < this.width && this.dots[y * this.width + x] === 1
    }

    light(x: number, y: number, lit = true): void {
        this.dots[y * this.width + x] = Number(lit)
    }

    /** The bytes of a 1 bpp DeviceScript `Image`: by columns, with the top dot in bit 0. */
    toColumns(): Buffer {
        const stride = Math.ceil(this.height / 8)
        const bytes = Buffer.alloc(this.width * stride)
        for (let x = 0; x < this.width; x++)
            for (let y = 0; y < this.height; y++)
                if (this.isLit(x, y)) bytes[x * stride + (y >> 3)] |= 1 << (y & 7)
        return bytes
    }

    /** Rows of "0" and "1", as in a snapshot. */
    toRows(): string[] {
        return Array.from({ length: this.height }, (_, y) =>
            this.dots.subarray(y * this.width, (y + 1) * this.width).join(""),
        )
    }
}
