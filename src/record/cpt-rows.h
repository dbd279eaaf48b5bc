/* Brings the rows of a list up to date without replacing those that remain. A view then keeps its position,
 * its selection, its focus and a click that has begun. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

/* As g_list_store_splice() does. */
typedef void (*CptRowSplicer) (gpointer list, guint position, guint n_removed, gpointer *added,
                               guint n_added);

/* Puts in @fresh the row of @shown that has the same field @key, with the fresh content, wherever there is
 * one. Then turns @list, which holds the rows of @shown, into @fresh. A row that has changed is spliced over
 * itself, so that a sorted view places it again. @shown is a copy, which @splice leaves alone. */
void cpt_rows_update (GPtrArray *shown, GPtrArray *fresh, const char *key, CptRowSplicer splice,
                      gpointer list);

/* The same for a store of records. */
void cpt_rows_update_store (GListStore *store, GListModel *fresh, const char *key);

/* Adds all of @more (nullable) at the end. */
void cpt_rows_append (GListStore *store, GListModel *more);

G_END_DECLS
