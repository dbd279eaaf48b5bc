/* A search entry over a list, for a CptRecordPicker. Enter in the entry picks the first row, once there is
 * one, and Down goes to the rows.
 *
 * Signals: "search" (const char *text), whose handler gives the rows; "selected" and "activated" (CptRecord).
 */

#pragma once

#include "app/widgets/cpt-widgets.h"

G_BEGIN_DECLS

#define CPT_TYPE_SEARCH_LIST (cpt_search_list_get_type ())
G_DECLARE_FINAL_TYPE (CptSearchList, cpt_search_list, CPT, SEARCH_LIST, GtkBox)

/* @prompt: says what to type. Returns: (transfer floating) */
CptSearchList *cpt_search_list_new (const char *prompt);

/* Returns: (transfer none): to add columns to. */
CptRecordList *cpt_search_list_get_list (CptSearchList *self);

/* Emits "search" for what is typed. */
void cpt_search_list_search (CptSearchList *self);

void cpt_search_list_set_rows (CptSearchList *self, GListModel *rows);

/* What a button with @label picks instead, should those rows fail to load. @record: (nullable) */
void cpt_search_list_set_fallback (CptSearchList *self, const char *label, gpointer record);

/* Shows that button whatever the rows, for a list that cannot know them all. */
void cpt_search_list_keep_fallback (CptSearchList *self);

G_END_DECLS
