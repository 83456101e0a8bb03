/** Says what an exception inside the DeviceScript compiler means for the statement that caused it. */
export function describeCompilerCrash(error: Error): string {
    if (/\.emitCall /.test(error.stack ?? "") && /^assertion failed/i.test(error.message))
        return (
            "the DeviceScript compiler cannot pass more than 8 arguments; " +
            "pass an object, or spread an array, as in f(...values)"
        )
    return `the DeviceScript compiler crashed (${error.message}); write this another way`
}
