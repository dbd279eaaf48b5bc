/* A column view of records, with its loading, empty, no-match and failed states, a count and Export.
 *
 * Properties: "title" names the list for screen readers and for its exports;
 * "empty-title", "empty-description", "empty-icon"; "multiple", to select several rows;
 * "exportable", off for a list that has an export of its own; "gradual", for heavy rows: see
 * cpt-staged-rows.h. Signals: "selected" (CptRecord), when the agent picks one row; "activated" (CptRecord),
 * on Enter or a double click; "selection-changed"; "retry", for an error given to
 * cpt_record_list_show_error(); "sort-changed" (const char *field, gboolean descending), for columns that the
 * source sorts; "locate" (CptRecord), which returns a new string, the location of that record, so that its
 * row opens in a tab or a window.
 *
 * With a "key", which names it in the layout that is remembered, the agent can choose its columns: see
 * cpt-columns.h. */

#pragma once

#include <adwaita.h>

#include "app/widgets/cpt-record-column.h"
#include "record/cpt-record.h"

G_BEGIN_DECLS

#define CPT_TYPE_RECORD_LIST (cpt_record_list_get_type ())
G_DECLARE_FINAL_TYPE (CptRecordList, cpt_record_list, CPT, RECORD_LIST, GtkBox)

typedef enum
{
  CPT_COLUMN_PLAIN = 0,
  CPT_COLUMN_EXPAND = 1 << 0,
  CPT_COLUMN_SORT_HERE = 1 << 1,   /* sorts the loaded rows; not for a very long model */
  CPT_COLUMN_SORT_SOURCE = 1 << 2, /* emits "sort-changed" */
} CptColumnFlags;

/* @title: (nullable): translated, instead of the field's label. Returns: (transfer none) */
GtkColumnViewColumn *cpt_record_list_add_column (CptRecordList *self, GType record_type, const char *field,
                                                 const char *title, CptColumnFlags flags);

typedef struct
{
  const char *field;
  const char *title; /* (nullable) */
  CptColumnFlags flags;
  guint rank, characters; /* as for cpt_column_set_rank() */
} CptColumnSpec;

void cpt_record_list_add_columns (CptRecordList *self, GType record_type, const CptColumnSpec *columns,
                                  guint n_columns);

void cpt_record_list_clear_columns (CptRecordList *self);

void cpt_record_list_set_styler (CptRecordList *self, CptRowStyler styler);

/* A CptPagedList is started, and the one before it cancelled. With @filtered, an empty model shows as
 * no match. A GtkSelectionModel keeps its own selection. @model: (nullable): NULL shows the loading state. */
void cpt_record_list_set_model (CptRecordList *self, GListModel *model, gboolean filtered);

/* Destroys the rows' widgets, so that columns can change. cpt_record_list_set_model() must follow. */
void cpt_record_list_take_rows_down (CptRecordList *self);

/* For a list in memory that is read again while the agent uses it: see cpt_rows_update(). */
void cpt_record_list_update_rows (CptRecordList *self, GListModel *rows, const char *key, gboolean filtered);

/* Returns: (transfer none) (nullable) */
GListModel *cpt_record_list_get_model (CptRecordList *self);

void cpt_record_list_show_error (CptRecordList *self, const GError *error);

/* Text beside the count, such as totals. @note: (nullable) */
void cpt_record_list_set_note (CptRecordList *self, const char *note);

/* Returns: (transfer full): the selected records. */
GListModel *cpt_record_list_dup_selection (CptRecordList *self);

/* Returns: (transfer full) (nullable): the first of them. */
gpointer cpt_record_list_dup_selected (CptRecordList *self);

void cpt_record_list_unselect (CptRecordList *self);

/* Highlights the loaded row whose text @field is @value (nullable), now or when it comes, and scrolls to it,
 * without emitting "selected". Only the first few thousand rows are looked at. */
void cpt_record_list_highlight (CptRecordList *self, const char *field, const char *value);

/* For cpt-links.c. Returns: (transfer full) (nullable): what "locate" says of the record in the widget @row.
 */
char *cpt_record_list_locate_row (CptRecordList *self, GtkWidget *row);

G_END_DECLS
