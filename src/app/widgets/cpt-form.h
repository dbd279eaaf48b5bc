/* A form over one draft. Describe it in a .ui file as an object of this class, or as a template of a
 * subclass, with "title", "submit-label" and a "body" that holds CptFormGroups. An "aside" stays put while
 * the body scrolls.
 *
 * Signal "submit": the draft has no error. The form is busy until cpt_form_finish().
 * Signal "discarded": its input is no longer wanted, because it was submitted or the agent said so. */

#pragma once

#include <adwaita.h>

#include "desk/cpt-desk.h"
#include "record/cpt-draft.h"

G_BEGIN_DECLS

#define CPT_TYPE_FORM (cpt_form_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptForm, cpt_form, CPT, FORM, AdwWindow)

struct _CptFormClass
{
  AdwWindowClass parent_class;

  void (*submit) (CptForm *self);
};

/* Returns: (transfer none): the object "form" of the .ui file at @resource. */
CptForm *cpt_form_new_from_resource (const char *resource);

/* Gives @draft to each CptDraftView in the body, and opens the form over the window of @parent. It is modal
 * unless @parent is in a section: see cpt-open-forms.h. The page may then show another record meanwhile. */
void cpt_form_present (CptForm *self, gpointer parent, CptDraft *draft);

/* Both return (transfer none). The record is the draft's. */
CptDraft *cpt_form_get_draft (CptForm *self);
gpointer cpt_form_get_record (gpointer self);

/* The desk of the section that it was opened from, which it keeps. Returns: (transfer none) (nullable) */
CptDesk *cpt_form_get_desk (gpointer self);

/* After cpt_form_present(): if a form is already open with @key, that one comes to the front and this one
 * closes. Returns: whether this one stays. */
gboolean cpt_form_claim (CptForm *self, const char *key);

/* Claims @key, stores the input under it as it is typed, and brings back what an earlier run left there.
 * @subject: (nullable): the user whom it is about. */
void cpt_form_keep_input (CptForm *self, const char *key, const char *subject);
void cpt_form_set_subject (CptForm *self, const char *subject);

/* Ends a submission. Without @error (nullable) the form closes. An error shows under its field or above the
 * form; a cancellation just hands the form back. Hold a reference to the form until then.
 * A conflict is put to the agent, and the form submitted again. After an edit that took only in part, the
 * form stays open with the rest. Returns: whether all was saved. */
gboolean cpt_form_finish (CptForm *self, const GError *error);

/* Ends a submission and leaves the form open, with no error. */
void cpt_form_hand_back (CptForm *self);

gboolean cpt_form_has_unsent_input (CptForm *self);

/* Returns: (transfer none) (nullable): an open form of which that is true. */
CptForm *cpt_form_find_unsent (void);

/* Brings @form to the front, with a @note that says why. */
void cpt_form_call_back (GtkWindow *form, const char *note);

/* For a tab or a window. Returns: whether a form that came from it is open, and has been called back. */
gboolean cpt_form_hold_back_closing (GtkWidget *container);

G_END_DECLS
