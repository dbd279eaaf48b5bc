/* A card of the inbox: what one source found, as lines. */

#pragma once

#include "desk/results/cpt-result-group.h"
#include "features/inbox/cpt-line.h"

G_BEGIN_DECLS

typedef struct _CptInboxCard CptInboxCard;

/* Returns: (transfer none): it tells how the latest load went. */
CptResultGroup *cpt_inbox_card_get_group (CptInboxCard *self);
const CptResultSource *cpt_inbox_card_get_source (CptInboxCard *self);

void cpt_inbox_card_load (CptInboxCard *self, CptAsking asking);

/* Whether both its first load and the first reading of the marks have ended. */
gboolean cpt_inbox_card_is_ready (CptInboxCard *self);

/* Returns: (transfer full) (element-type CptLine) */
GPtrArray *cpt_inbox_card_list (CptInboxCard *self, CptLineView view);

/* Returns: (transfer none) (nullable) */
CptLine *cpt_inbox_card_find (CptInboxCard *self, const char *key);

/* Whether its source has more than was read. */
gboolean cpt_inbox_card_has_more (CptInboxCard *self);

/* Returns: -1 unless it is known. It never is after a failure, of the load or of the marks. */
gint64 cpt_inbox_card_count (CptInboxCard *self, CptLineView view);

/* For the inbox. */

/* @desk must outlast it. Returns: (transfer full) */
CptInboxCard *cpt_inbox_card_new (CptDesk *desk, CptResultGroup *group);
void cpt_inbox_card_free (CptInboxCard *self);

/* @marks: (nullable): the latest that could be read. @are_fresh: FALSE when a later reading failed. */
void cpt_inbox_card_set_marks (CptInboxCard *self, CptMarks *marks, gboolean are_fresh);

/* Takes in a load that has ended. */
void cpt_inbox_card_take_results (CptInboxCard *self);

/* Once for each load, as cpt_sighting_note() does. */
gboolean cpt_inbox_card_note_sightings (CptInboxCard *self);

/* As cpt_sighting_is_outdated() says. */
gboolean cpt_inbox_card_is_outdated (CptInboxCard *self);

G_END_DECLS
