#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* Between these two, computed fields and notifications wait. */
void cpt_record_begin_changes (CptRecord *self);
void cpt_record_end_changes (CptRecord *self);

void cpt_record_set_source (CptRecord *self, JsonNode *source);
void cpt_record_set_unreadable (CptRecord *self, const CptField *field, const char *text);

/* Takes the value of @field from @other, or the text that could not be read there. */
void cpt_record_copy_field (gpointer self, gpointer other, const CptField *field);

/* The currency that @field is in unless its value names another. */
const char *cpt_record_get_currency (CptRecord *self, const CptField *field);

/* A field from and to JSON (cpt-field-wire.c). @node: (nullable). The result: (transfer full) */
void cpt_field_read (const CptField *field, CptRecord *record, JsonNode *node);
JsonNode *cpt_field_write (const CptField *field, CptRecord *record, CptDialect dialect);

/* A field from and to what an agent types (cpt-field-text.c). @text is clean and not empty. */
gboolean cpt_field_parse (const CptField *field, CptRecord *record, const char *text, GError **error);
char *cpt_field_to_typed (const CptField *field, CptRecord *record);

G_END_DECLS
