import HistoryIcon from 'cozy-ui/transpiled/react/Icons/History'
import { type ReactNode, useMemo, useState } from 'react'
import { useFormats } from '../i18n/words'
import { Button, Chip, Typography } from '../kit/cozy-ui'
import { PageHeader } from '../kit/PageHeader'
import { SearchField, searchFor } from '../kit/SearchField'
import { EmptyState, ErrorState, LoadingState } from '../kit/states'
import { VirtualList } from '../kit/VirtualList'
import { EventLine } from './EventLine'
import './history.css'
import { TOPICS, TOPIC_OF, type Topic } from './topics'
import { useHistory } from './use-history'
import { useWords } from './words'

/** A filter hides most events, so it asks for more of them at a time. */
const PAGE = { plain: 200, filtered: 900 }

export function HistoryScreen(): ReactNode {
  const t = useWords()
  const formats = useFormats()
  const { loaded, failure, isLoadingMore, loadMore, retry } = useHistory()
  const [topic, setTopic] = useState<Topic>('all')
  const [query, setQuery] = useState('')
  const [opened, setOpened] = useState<string>()
  const isFiltered = topic !== 'all' || query.trim() !== ''
  const events = useMemo(() => {
    const fits = searchFor(query)
    return (loaded?.events ?? []).filter(
      ({ type, person, documents = [], detail = '' }) =>
        (topic === 'all' || TOPIC_OF[type] === topic) &&
        fits(person?.name ?? '', detail, ...documents.map(({ name }) => name))
    )
  }, [loaded, topic, query])
  const dayAt = (index: number): string | undefined =>
    events[index] && formats.date(events[index].at)

  return (
    <>
      <PageHeader title={t('title')} subtitle={t('subtitle')} />
      <div className="kit-stack">
        <SearchField label={t('search')} value={query} onChange={setQuery} />
        <div className="kit-row" role="group" aria-label={t('filter')}>
          {TOPICS.map(one => (
            <Chip
              key={one}
              clickable
              label={t(`topic.${one}`)}
              variant={one === topic ? 'active' : 'default'}
              aria-pressed={one === topic}
              onClick={() => setTopic(one)}
            />
          ))}
        </div>
        {!loaded && failure === undefined && <LoadingState />}
        {loaded && events.length === 0 && (
          <EmptyState
            icon={HistoryIcon}
            title={t(isFiltered ? 'noMatch' : 'empty')}
            text={!isFiltered && t('emptyText')}
          />
        )}
        {events.length > 0 && (
          <VirtualList label={t('title')} items={events} keyOf={({ id }) => id}>
            {(event, index) => (
              <>
                {dayAt(index) !== dayAt(index - 1) && (
                  <Typography
                    variant="h6"
                    component="h2"
                    color="textSecondary"
                    className="u-pv-half"
                  >
                    {dayAt(index)}
                  </Typography>
                )}
                <EventLine
                  event={event}
                  open={opened === event.id}
                  onToggle={() => setOpened(opened === event.id ? undefined : event.id)}
                />
              </>
            )}
          </VirtualList>
        )}
        {failure !== undefined && <ErrorState error={failure} onRetry={retry} />}
        {loaded?.next !== undefined && (
          <div className="kit-row">
            <Button
              variant="secondary"
              label={t('more')}
              busy={isLoadingMore}
              onClick={() => loadMore(isFiltered ? PAGE.filtered : PAGE.plain)}
            />
            {isFiltered && (
              <Typography variant="caption">
                {t('searched', { count: loaded.events.length })}
              </Typography>
            )}
          </div>
        )}
      </div>
    </>
  )
}
