/* Finds which of a day's movements another statement's line tells of. This only decides where detail goes:
 * the chain has already decided what counts. Between movements of one amount it never guesses. */

#pragma once

#include "store/library/cpt-library-lines.h"

G_BEGIN_DECLS

typedef struct _CptLinePairing CptLinePairing;

/* @held: must outlast it. Returns: (transfer full) */
CptLinePairing *cpt_line_pairing_new (const CptLine *held, guint n_held);
void cpt_line_pairing_free (CptLinePairing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptLinePairing, cpt_line_pairing_free)

typedef struct
{
  guint held;          /* or CPT_NOWHERE */
  gboolean is_certain; /* otherwise that movement only has the same amount */
} CptPair;

/* Fills @pairs for the @lines of one statement, each of which gets a movement of its own. */
void cpt_line_pairing_run (CptLinePairing *self, const CptLine *lines, guint n_lines, CptPair *pairs);

G_END_DECLS
