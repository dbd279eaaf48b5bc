/* A movement's key is "DAY-DIGEST-RANK". The digest is of its account, currency and amount, and the rank is
 * its place among that day's movements of the same amount. Wording is left out, as each file words it its own
 * way.
 *
 * Another file can change the ranks of such twins. What is stored elsewhere therefore holds an anchor: the
 * key with a hash of the wording. A change to how either is made lapses every confirmation. */

#pragma once

#include "store/library/cpt-library-records.h"

G_BEGIN_DECLS

/* @identity: from cpt_iban_identify(). @amount: normalized. Returns: (transfer full) */
char *cpt_movement_key_make (const char *identity, CptDate day, const CptMoney *amount, guint rank);

/* Tells a key from the id of an entry, which may also start with a day. */
gboolean cpt_is_movement_key (const char *text);

/* Returns: whether @key has the shape of a key or an anchor. */
gboolean cpt_movement_key_read (const char *key, CptDate *day, guint *rank);

/* Whether a statement words @movement that way. */
gboolean cpt_library_movement_has_wording (CptLibraryMovement *movement, guint32 wording);

/* @movement: from cpt_library_reader_find(). Returns: (transfer full) */
char *cpt_library_movement_dup_anchor (CptLibraryMovement *movement);

/* @wordings: hashes in hexadecimal, of which the first counts. Returns: (transfer full) */
char *cpt_movement_anchor_make (const char *key, gboolean has_twin, const char *wordings);

/* Whether @anchor may stand for a movement of its day and amount that has these @wordings, whatever its rank.
 */
gboolean cpt_movement_anchor_fits (const char *anchor, gboolean has_twin, const char *wordings);

G_END_DECLS
