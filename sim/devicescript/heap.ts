import type { Vm } from "./vm.js"

// Byte offsets in the structs of runtime/devicescript/gc_alloc.c and devs_internal.h.
const CONTEXT_COLLECTOR = 288
const COLLECTOR = { firstFree: 0, firstChunk: 4, threshold: 12, bytes: 24 }
const CHUNK = { next: 0, end: 4, start: 8 }
const NEXT_FREE = 4
// The tags in a block's header, above its size in words.
const FREE = 0x01
const PINNED_BYTES = 0x42
const FINAL = 0x4f

const VM_HEAP_BYTES = 65536
/** `JD_GC_KB` of devicescript-esp32. Every other runtime has the VM's. */
const ESP32S2_HEAP_BYTES = 40960
/** What a board's runtime allocates for each pin, as measured on a Pico's. */
const BYTES_PER_PIN = 146
const NEVER = 0xffffffff
const PRELUDE_BYTES = 32768

/** The heap of a board, in bytes. */
export interface HeapUse {
    /** The most that was live at once. */
    used: number
    limit: number
}

/** Makes the VM's heap a board's, and follows how much of it is live. */
export class Heap implements HeapUse {
    used = 0
    readonly limit: number
    private collector = 0
    /** A second chunk, which only the prelude's start allocates from. */
    private readonly aside: number

    constructor(
        private readonly vm: Vm,
        arch: string,
        private readonly pinCount: number,
    ) {
        this.limit = arch === "esp32s2" ? ESP32S2_HEAP_BYTES : VM_HEAP_BYTES
        // Chunks must lie in order, and the VM allocates its own later.
        this.aside = vm.HEAPU8.length - PRELUDE_BYTES
    }

    /** To be called as the prelude starts. Returns what to call as it ends. */
    lendToPrelude(context: number): () => void {
        const { aside } = this
        const collector = (this.collector = this.get(context + CONTEXT_COLLECTOR))
        const lacking = VM_HEAP_BYTES - this.limit + this.pinCount * BYTES_PER_PIN
        this.vm.allocateBlock(collector, PINNED_BYTES, lacking)
        const before = this.vm.HEAPU8.slice(collector, collector + COLLECTOR.bytes)

        const [start, end] = [aside + CHUNK.start, aside + PRELUDE_BYTES - 4]
        this.set(this.get(collector + COLLECTOR.firstChunk) + CHUNK.next, aside)
        this.set(aside + CHUNK.end, end)
        this.set(start, (FREE << 24) | ((end - start) / 4))
        this.set(start + NEXT_FREE, 0)
        this.set(end, (FINAL << 24) | 1)
        this.set(collector + COLLECTOR.firstFree, start)
        this.set(collector + COLLECTOR.threshold, NEVER)
        // Then collections come when they would on the board, which matters for the time of an allocation.
        return () => this.vm.HEAPU8.set(before, collector)
    }

    /** To be called after each collection, which has also listed the free blocks that lie aside. */
    collected(): void {
        if (!this.collector) return
        let link = this.collector + COLLECTOR.firstFree
        while (this.get(link) && this.get(link) < this.aside) link = this.get(link) + NEXT_FREE
        this.set(link, 0)
        this.used = Math.max(this.used, this.live)
    }

    /** Counts what is live now. */
    collect(): void {
        if (this.collector) this.vm.collect(this.collector)
        this.collected()
    }

    /** The program has stopped, and its heap is about to go. */
    close(): void {
        this.collect()
        this.collector = 0
    }

    /** To be called as an allocation has failed. */
    describeShortage(): string {
        const largest = Math.max(0, ...this.freeBlocks())
        return `${this.live} of the heap's ${this.limit} bytes were live, and the largest free block had ${largest}`
    }

    private get live(): number {
        return this.limit - this.freeBlocks().reduce((sum, bytes) => sum + bytes, 0)
    }

    private freeBlocks(): number[] {
        const sizes: number[] = []
        let block = this.get(this.collector + COLLECTOR.firstFree)
        for (; block; block = this.get(block + NEXT_FREE))
            sizes.push(4 * (this.get(block) & 0xffffff))
        return sizes
    }

    private get(address: number): number {
        return this.vm.HEAPU32[address / 4]
    }

    private set(address: number, value: number): void {
        this.vm.HEAPU32[address / 4] = value
    }
}
