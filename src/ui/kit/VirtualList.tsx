import type { ReactNode, Ref } from 'react'
import { type Components, Virtuoso, type VirtuosoHandle } from 'react-virtuoso'

interface Props<Item> {
  label: string
  items: readonly Item[]
  keyOf: (item: Item) => string
  /** Rows may differ in height. Each is wrapped in a list item, and must have no outer margin. */
  children: (item: Item, index: number) => ReactNode
  /** Scrolls within this height, as it must in a dialog. Without it, the list scrolls with the page. */
  maxHeight?: number | string
  /** For `scrollIntoView({ index })`. Null while the list is short enough to be drawn whole. */
  handle?: Ref<VirtuosoHandle>
}

/** Up to this many rows are all drawn, so that the browser's own search finds them. */
const SHORT = 60

const COMPONENTS: Pick<Components, 'Item'> = {
  Item: ({ item, context, ...props }: { item: unknown; context?: unknown }) => (
    <div role="listitem" {...props} />
  )
}

export function VirtualList<Item>(props: Props<Item>): ReactNode {
  const { label, items, keyOf, children, maxHeight, handle } = props
  const scrolls = maxHeight !== undefined
  const list = { role: 'list', 'aria-label': label, tabIndex: scrolls ? 0 : undefined }
  if (items.length <= SHORT) {
    return (
      <div {...list} style={scrolls ? { maxHeight, overflowY: 'auto' } : undefined}>
        {items.map((item, index) => (
          <div role="listitem" key={keyOf(item)}>
            {children(item, index)}
          </div>
        ))}
      </div>
    )
  }
  return (
    <Virtuoso<Item>
      {...list}
      ref={handle}
      data={items}
      components={COMPONENTS as Components<Item>}
      computeItemKey={(_, item) => keyOf(item)}
      itemContent={(index, item) => children(item, index)}
      increaseViewportBy={400}
      {...(scrolls ? { style: { height: maxHeight } } : { useWindowScroll: true })}
    />
  )
}
