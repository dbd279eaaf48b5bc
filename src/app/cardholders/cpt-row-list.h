/* A short list whose rows carry buttons, with its loading, empty and failed states. */

#pragma once

#include "app/widgets/cpt-widgets.h"
#include "record/cpt-paged-list.h"

G_BEGIN_DECLS

#define CPT_TYPE_ROW_LIST (cpt_row_list_get_type ())
G_DECLARE_FINAL_TYPE (CptRowList, cpt_row_list, CPT, ROW_LIST, AdwBin)

/* Completes the row of @record, whose widgets are in @builder. */
typedef void (*CptRowSetup) (gpointer owner, GtkBuilder *builder, gpointer record);

/* Each row is the CptDetail "row" of the file at @resource (static), with a CptRelatedCases "cases".
 * @owner: a CptScopePage. @title: (static): names an export. */
void cpt_row_list_set_up (CptRowList *self, const char *title, const char *resource, CptRowSetup setup,
                          gpointer owner);

/* @list: (transfer full). @empty_title: (static) */
void cpt_row_list_show (CptRowList *self, CptPagedList *list, const char *empty_title);
void cpt_row_list_show_refusal (CptRowList *self, const char *reason);

/* The record of the row that holds @widget. Returns: (transfer none) */
gpointer cpt_row_get_record (gpointer widget);

/* Makes the button @id of a row call @clicked (owner, button). Returns: (transfer none) */
GtkWidget *cpt_row_connect (GtkBuilder *builder, const char *id, GCallback clicked, gpointer owner);

G_END_DECLS
