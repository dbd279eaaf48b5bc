/* A draft's changes on their way to a service. Before they go, they are moved onto the record as it now is.
 * Afterwards the reply says which of them took. What the agent must hear of either is left on the draft. */

#pragma once

#include "record/cpt-draft.h"

G_BEGIN_DECLS

#define CPT_TYPE_EDIT (cpt_edit_get_type ())
G_DECLARE_FINAL_TYPE (CptEdit, cpt_edit, CPT, EDIT, GObject)

/* @draft: checked, and no creation. @wanted: its record as it would be sent; it is copied. */
CptEdit *cpt_edit_new (CptDraft *draft, gpointer wanted);

/* Both return (transfer none): the record without and with the changes. */
gpointer cpt_edit_get_before (CptEdit *self);
gpointer cpt_edit_get_wanted (CptEdit *self);

/* Moves the changes onto @present. Fails with CPT_ERROR_CONFLICT when someone else changed the same fields.
 */
gboolean cpt_edit_rebase (CptEdit *self, gpointer present, GError **error);

/* For a reply's reader. Fails with CPT_ERROR_REFUSED when @reply shows that nothing took. A value that is
 * only respelled, or left out, is no fault. @error: (nullable): NULL once the edit is done, and can only fall
 * short. */
gboolean cpt_edit_check_reply (CptEdit *self, gpointer reply, GError **error);

/* Once the call has ended. If the reply kept old values, those fields say so, and they alone stay changed. */
void cpt_edit_end (CptEdit *self);

/* The same refusal for a change of one field that has no draft. Returns: FALSE */
gboolean cpt_edit_refuse_field (gpointer record, const char *name, GError **error);

/* Returns: (transfer full) (nullable): after a conflict, the record as someone else left it. */
CptRecord *cpt_draft_take_theirs (CptDraft *draft);

/* Returns: (transfer full) (nullable): after an edit that is done, the warning that names what did not take.
 */
char *cpt_draft_take_shortfall (CptDraft *draft);

G_END_DECLS
