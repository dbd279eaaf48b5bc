/* A list of any length that never changes, and makes a record each time that it is asked for one. */

#pragma once

#include <gio/gio.h>

G_BEGIN_DECLS

#define CPT_TYPE_LAZY_LIST (cpt_lazy_list_get_type ())
G_DECLARE_FINAL_TYPE (CptLazyList, cpt_lazy_list, CPT, LAZY_LIST, GObject)

/* @position: within the list. Returns: (transfer full): a new record. */
typedef gpointer (*CptRecordMaker) (gpointer data, guint position);

/* @data: (transfer full). Returns: (transfer full) */
GListModel *cpt_lazy_list_new (GType type, guint length, CptRecordMaker make, gpointer data,
                               GDestroyNotify free_data);

G_END_DECLS
