#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* A callback of the users service: a hint to read again, never a fact to show. */
#define CPT_TYPE_USER_EVENT (cpt_user_event_get_type ())
CPT_DECLARE_RECORD (CptUserEvent, cpt_user_event, USER_EVENT)

/* @id: (nullable): the sender's. Without one, the content stands for it.
 * Returns: (transfer full) (nullable): NULL for a callback that calls for nothing from an agent. */
CptUserEvent *cpt_user_event_new (const char *id, JsonNode *payload);

G_END_DECLS
