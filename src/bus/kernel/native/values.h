// The runtime's values, as devs_value.h, devs_objects.h and devs_internal.h lay them out on a
// 32-bit machine. Whatever is not of the expected kind reads as empty, or as NONE.
#include <stdbool.h>
#include <stdint.h>

typedef uint8_t u8;
typedef uint32_t u32;

typedef struct { u32 low, high; } Value;
typedef struct { u8 before[88]; Value self, arguments[3]; } Context;
typedef struct { u32 header; uint16_t length; u32 attached; u8 bytes[]; } HeapBuffer;
typedef struct { u32 header, attached; uint16_t length, capacity; const Value *items; } HeapArray;

typedef struct { u8 *at; u32 length; } Bytes;
typedef struct { const Value *at; u32 length; } List;

#define NONE 0xffffffffu
enum { HIGH_OF_LITERAL = 4, HIGH_OF_OBJECT = 8, TAG_ARRAY = 3, TAG_BUFFER = 5 };

static bool has_tag(const Value *value, u32 tag) {
    return value && value->high == HIGH_OF_OBJECT && ((*(u32 *)value->low >> 24) & 15) == tag;
}

static Bytes bytes_of(const Value *value) {
    if (!has_tag(value, TAG_BUFFER)) return (Bytes){0, 0};
    HeapBuffer *buffer = (HeapBuffer *)value->low;
    return (Bytes){buffer->bytes, buffer->length};
}

static List list_of(const Value *value) {
    if (!has_tag(value, TAG_ARRAY)) return (List){0, 0};
    const HeapArray *array = (const HeapArray *)value->low;
    return (List){array->items, array->length};
}

static const Value *item(List list, u32 index) {
    return index < list.length ? list.at + index : 0;
}

/** A whole number has all ones for its high word. A negative one fails every check of a range. */
static u32 number_of(const Value *value) {
    return value && value->high == NONE ? value->low : NONE;
}

static u32 number(List list, u32 index) {
    return number_of(item(list, index));
}
