/* JSON documents in SQLite, by collection and id. Other processes may share the file, so nothing is cached.
 * Each request runs in one transaction. A storage failure ends the program with its cause. */

#pragma once

#include "core/cpt-json.h"

G_BEGIN_DECLS

typedef struct SbxStore SbxStore;

/* @path: (nullable): NULL keeps the state in memory. */
SbxStore *sbx_store_open (const char *path);
void sbx_store_close (SbxStore *self);

void sbx_store_begin (SbxStore *self);
void sbx_store_commit (SbxStore *self);

/* Returns: (transfer full) (nullable) */
JsonNode *sbx_store_get (SbxStore *self, const char *collection, const char *id);
gboolean sbx_store_has (SbxStore *self, const char *collection, const char *id);

/* A replaced document keeps its place in the list. @document: (transfer none) */
void sbx_store_put (SbxStore *self, const char *collection, const char *id, JsonNode *document);

/* Returns whether there was one. */
gboolean sbx_store_delete (SbxStore *self, const char *collection, const char *id);

/* Forgets all but the @count newest documents. */
void sbx_store_trim (SbxStore *self, const char *collection, guint count);

/* Returns: (transfer full): an array, oldest first. */
JsonNode *sbx_store_list (SbxStore *self, const char *collection);

/* Returns: 1, 2, 3… for each @counter. */
gint64 sbx_store_next (SbxStore *self, const char *counter);

/* Returns: (transfer full): the text kept under @name; @text, which is then kept, the first time. */
char *sbx_store_keep (SbxStore *self, const char *name, const char *text);

G_END_DECLS
