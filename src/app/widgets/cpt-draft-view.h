/* A widget of a form that edits one field of its draft. The form focuses it to show a problem. */

#pragma once

#include <gtk/gtk.h>

#include "record/cpt-draft.h"

G_BEGIN_DECLS

#define CPT_TYPE_DRAFT_VIEW (cpt_draft_view_get_type ())
G_DECLARE_INTERFACE (CptDraftView, cpt_draft_view, CPT, DRAFT_VIEW, GtkWidget)

struct _CptDraftViewInterface
{
  GTypeInterface parent_iface;

  /* Called once. */
  void (*set_draft) (CptDraftView *self, CptDraft *draft);
  const char *(*get_field) (CptDraftView *self);
};

/* Gives @draft to each CptDraftView below @container. */
void cpt_draft_views_show (gpointer container, CptDraft *draft);

const char *cpt_draft_view_get_field (CptDraftView *self);

G_END_DECLS
