/* A movement's key is "DAY-DIGEST-RANK". The digest is of its account, currency and amount, and the rank is
 * its place among that day's movements of the same amount. Wording is left out, as each file words it its own
 * way.
 *
 * Another file can change the ranks of such twins. What is stored elsewhere therefore holds an anchor: the
 * key with a hash of the wording. A change to how either is made lapses every confirmation. */

#pragma once

#include "store/library/cpt-library-lines.h"
#include "store/library/cpt-library-records.h"

G_BEGIN_DECLS

/* @identity: from cpt_iban_identify(). @line: with its currency. Returns: (transfer full) */
char *cpt_movement_key_make (const char *identity, const CptLine *line);

/* Whether a statement words @movement that way. */
gboolean cpt_library_movement_has_wording (CptLibraryMovement *movement, guint32 wording);

/* @movement: from cpt_library_reader_find(). Returns: (transfer full) */
char *cpt_library_movement_dup_anchor (CptLibraryMovement *movement);

/* Returns: (transfer full): the key that the movement had when @anchor was made. */
char *cpt_movement_anchor_dup_key (const char *anchor);

typedef enum
{
  CPT_ANCHOR_OTHER,
  CPT_ANCHOR_MOVED, /* it is that movement under another rank, or a twin that nothing tells from it */
  CPT_ANCHOR_SAME,
} CptAnchorFit;

/* @movement: from cpt_library_reader_find(). */
CptAnchorFit cpt_movement_anchor_test (const char *anchor, CptLibraryMovement *movement);

G_END_DECLS
