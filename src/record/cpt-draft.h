/* An edit in progress: a copy beside the original, what was typed, and each field's problem.
 *
 * Signals, each with the field's name as detail and argument:
 *   changed          the field's text or value changed
 *   problem-changed  its problem appeared, changed or went
 *   part-opened      cpt_draft_open_part() was called for it
 *   part-changed     the input of its part changed, at any depth, or the part was closed */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef struct
{
  gboolean blocks; /* an error; otherwise a warning */
  char *message;
  char *correction; /* (nullable): a text that would mend it */
} CptProblem;

#define CPT_TYPE_DRAFT (cpt_draft_get_type ())
G_DECLARE_FINAL_TYPE (CptDraft, cpt_draft, CPT, DRAFT, GObject)

/* A record to create, with its type's defaults. */
CptDraft *cpt_draft_new (GType record_type);

/* An edit of @original, which is copied. */
CptDraft *cpt_draft_new_for (gpointer original);

/* Returns: (transfer none): the edited record. It may be set directly, for lists and sub-records. */
gpointer cpt_draft_get_record (CptDraft *self);

/* Returns: (transfer full): a draft's @record, or its original, as it is kept outside a draft. */
gpointer cpt_record_copy_folded (gpointer record);

/* Returns: (transfer none) (nullable): NULL for a creation. */
gpointer cpt_draft_get_original (CptDraft *self);

/* Returns: (transfer full): what was typed, or else the value as it would be typed. */
char *cpt_draft_dup_text (CptDraft *self, const char *name);

/* Reads @text as a form does. A problem that is showing is checked again; a new one waits for
 * cpt_draft_check_field() or cpt_draft_check(). */
void cpt_draft_set_text (CptDraft *self, const char *name, const char *text);

/* Whether the table lets this draft write the field at all. */
gboolean cpt_draft_is_writable (CptDraft *self, const char *name);

/* Returns: (nullable): why the field cannot be changed in this draft, translated. */
const char *cpt_draft_get_lock_reason (CptDraft *self, const char *name);

gboolean cpt_draft_is_changed (CptDraft *self, const char *name);

/* Whether anything differs from the original, or from a creation's starting point. */
gboolean cpt_draft_is_modified (CptDraft *self);

/* Makes what a creation holds now its starting point, after it was filled in for the agent. */
void cpt_draft_mark_pristine (CptDraft *self);

/* Shows the problem of one field, as when the agent leaves it. */
void cpt_draft_check_field (CptDraft *self, const char *name);

/* Shows every problem. An edit is checked only where it changed, so old values do not block it.
 * Fails with the first error, whose CPT_DETAIL_FIELD names the field. */
gboolean cpt_draft_check (CptDraft *self, GError **error);

/* Returns: (nullable): the problem that is showing. */
const CptProblem *cpt_draft_get_problem (CptDraft *self, const char *name);

/* For rules: report an error or a warning. A field keeps its first error. */
void cpt_draft_refuse (CptDraft *self, const char *name, const char *format, ...) G_GNUC_PRINTF (3, 4);
void cpt_draft_warn (CptDraft *self, const char *name, const char *correction, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Shows a service's refusal under the field that it names, until that field changes or the next
 * cpt_draft_check(). Returns: FALSE when @error names no field of this draft. */
gboolean cpt_draft_show_error (CptDraft *self, const GError *error);

/* Moves the edit onto a fresher @original: changed fields keep the agent's value, the others follow. */
void cpt_draft_rebase (CptDraft *self, gpointer original);

/* Starts a draft of one sub-record of the field @name, which is saved and restored with this one until it is
 * closed. There is one at a time. @item: (nullable): NULL for a new one. */
void cpt_draft_open_part (CptDraft *self, const char *name, gpointer item);
void cpt_draft_close_part (CptDraft *self);

/* Returns: (transfer none) (nullable) */
CptDraft *cpt_draft_get_part (CptDraft *self);

/* Whether @self (nullable) or its part is modified. */
gboolean cpt_draft_has_input (CptDraft *self);

/* The agent's input, to survive a crash. Secret fields are left out. Returns: (transfer full) */
JsonNode *cpt_draft_save (CptDraft *self);
void cpt_draft_restore (CptDraft *self, JsonNode *saved);

G_END_DECLS
