/* How much a board would hold, for those who can do without one. It is quick at any size. */

#pragma once

#include "desk/cpt-desk.h"

G_BEGIN_DECLS

/* Up to this many movements and entries, a board takes about a tenth of a second. */
#define CPT_BOARD_ORDINARY_SIZE 50000

typedef struct
{
  gint64 n_movements, n_book_entries;
  gboolean has_payments; /* that are settled */
} CptBoardSize;

void cpt_board_measure_async (CptDesk *desk, GCancellable *cancellable, GAsyncReadyCallback callback,
                              gpointer user_data);

/* @size: (out): after a failure, what was counted before it. */
gboolean cpt_board_measure_finish (GAsyncResult *result, CptBoardSize *size, GError **error);

/* Whether a list of movements reads the board without being asked to. */
static inline gboolean
cpt_board_size_is_ordinary (const CptBoardSize *self)
{
  return self->n_movements + self->n_book_entries <= CPT_BOARD_ORDINARY_SIZE;
}

G_END_DECLS
