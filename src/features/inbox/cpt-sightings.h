/* Keeps the marks of a card in step with its facts: a new line gets its age, one whose fact has changed comes
 * back, and the mark of one that has gone is dropped. */

#pragma once

#include "features/inbox/cpt-line.h"

G_BEGIN_DECLS

/* One load of a card that did not fail. Each table has a CptLine under its key. */
typedef struct
{
  const CptResultSource *source;
  GHashTable *found;
  GHashTable *found_before; /* (nullable): by the load before it */
  gboolean is_whole;
  CptMarks *basis; /* (nullable): as they stood when it began. A later mark may know more than it does */
} CptSighting;

/* Writes only where that changes something, and in a team only for a role that may. @marks: as they stand.
 * Returns: whether it does. */
gboolean cpt_sighting_note (const CptSighting *self, CptDesk *desk, CptMarks *marks);

/* Whether someone has since marked what it did not find, so that the card should be loaded again. */
gboolean cpt_sighting_is_outdated (const CptSighting *self, CptMarks *marks);

/* Returns: (nullable): the name of the service whose server the lines of @source come from. */
const char *cpt_result_source_get_service_name (const CptResultSource *source);

G_END_DECLS
