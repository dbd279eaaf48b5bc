/* Records from and to JSON (or XML, which is read into the same tree). Each result is (transfer full). */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Reads an object, or an array of just one. A member that cannot be read exactly does not fail:
 * see cpt_record_get_unreadable(). @node: (nullable). Returns: (nullable) */
gpointer cpt_record_from_json (GType type, JsonNode *node, GError **error);

/* A GListStore of the objects in @node (nullable). */
GListModel *cpt_record_list_from_json (GType type, JsonNode *node);

/* Whether what @self was read from has @field at all, be it null or empty. */
gboolean cpt_record_mentions (gpointer self, const CptField *field);

/* The whole record as the service spells it, with the members that the table does not know. */
JsonNode *cpt_record_to_wire (gpointer self, CptDialect dialect);

/* The fields that are set and may be written @when: CPT_FIELD_CREATE or CPT_FIELD_UPDATE. */
JsonNode *cpt_record_to_body (gpointer self, CptFieldFlags when, CptDialect dialect);

/* A merge patch (RFC 7386) of the updatable fields that differ from @original. */
JsonNode *cpt_record_to_patch (gpointer self, gpointer original, CptDialect dialect);

/* All properties but the secret ones, by name: what --json prints. */
JsonNode *cpt_record_to_public (gpointer self);

/* For this desk's own storage: by property name, exact, with unknown members and without secrets. */
JsonNode *cpt_record_save (gpointer self);
gpointer cpt_record_restore (GType type, JsonNode *saved);

G_END_DECLS
