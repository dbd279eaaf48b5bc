/* The entries of one file of an account's books, and what several files make together. */

#pragma once

#include "core/cpt-date.h"
#include "core/cpt-money.h"

G_BEGIN_DECLS

/* No account's amounts add up to more, without their signs, so that no sum of them overflows. */
#define CPT_BOOKS_MAX_TURNOVER G_GINT64_CONSTANT (10000000000000000)

/* Texts are never NULL, and have no tab or line break. */
typedef struct
{
  const char *id;
  CptDate day;
  gint64 amount; /* in the minor unit of its file's currency, signed as on the bank's statement */
  const char *reference, *batch, *counterparty, *label;
} CptBookEntry;

/* Adds a line to @packed: the members in their order, parted by tabs. */
void cpt_book_entry_pack (const CptBookEntry *self, GString *packed);

/* Whether its id was made from its content, for want of one in its file. */
gboolean cpt_book_entry_has_made_id (const CptBookEntry *self);

typedef struct
{
  GArray *entries; /* of CptBookEntry */
  GStringChunk *texts;
} CptBook;

CptBook *cpt_book_new (void);
void cpt_book_free (CptBook *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptBook, cpt_book_free)

/* Copies @entry and its texts. */
void cpt_book_add (CptBook *self, const CptBookEntry *entry);

static inline const CptBookEntry *
cpt_book_get (const CptBook *self, guint position)
{
  return &g_array_index (self->entries, CptBookEntry, position);
}

/* Gives each entry with an empty id one that is made of its content and its rank among its twins. */
void cpt_book_make_ids (CptBook *self);

/* The entries that the @books (element-type CptBook) of one account make, in whatever order they come:
 * - those with one id are one entry, as the fullest of them has it;
 * - one with a made id gives way to the same row with an id of its own.
 * An import refuses an id with two dates or amounts, but two desks may each bring one to their team. The
 * later book's is then given another id. Returns: (transfer full): from an id to its CptBookEntry, both of
 * which stay the books'. */
GHashTable *cpt_books_merge (const GPtrArray *books);

G_END_DECLS
