export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
    return document.getElementById(id) as T
}

/** A string among the children becomes a text node, so the firmware's text is never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Partial<HTMLElementTagNameMap[Tag]>,
    ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
    const created = Object.assign(document.createElement(tag), properties)
    created.append(...children)
    return created
}

/** Rows that have not changed stay, so that their text can be selected while others change. */
export function showRows(list: HTMLElement, rows: HTMLElement[]): void {
    while (list.childElementCount > rows.length) list.lastElementChild?.remove()
    rows.forEach((row, i) => {
        const old = list.children.item(i)
        if (!old) list.append(row)
        else if (!old.isEqualNode(row)) old.replaceWith(row)
    })
}
