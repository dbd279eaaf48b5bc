/* Reads the table that an accounting program, or a person, saved as an account's books. */

#pragma once

#include "formats/cpt-book.h"
#include "formats/cpt-table-hints.h"
#include "formats/cpt-table-outline.h"

G_BEGIN_DECLS

/* As an "opening-balance": not even the one that the table states. */
#define CPT_HINT_NO_OPENING "none"

/* What the agent says of such a table. A "…-column" holds a column by its letter or header, or
 * CPT_HINT_NO_COLUMN. */
#define CPT_TYPE_BOOK_HINTS (cpt_book_hints_get_type ())
CPT_DECLARE_RECORD (CptBookHints, cpt_book_hints, BOOK_HINTS)

typedef struct
{
  CptBook *book;                /* at least one entry, each with an id that no other has */
  CptMoney money_in, money_out; /* in the currency of them all; the second is negative */
  CptMoney opening;             /* the balance before @first_day, when it has a currency */
  CptDate first_day, last_day;
  GPtrArray *warnings; /* of translated texts */
} CptBookTable;

void cpt_book_table_free (CptBookTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptBookTable, cpt_book_table_free)

/* @currency: for when neither the table nor @hints name one. @outline: (nullable): filled in even on a
 * failure. The CPT_DETAIL_FIELD of an error names the hint that answers or may mend it. Returns: (transfer
 * full) (nullable) */
CptBookTable *cpt_book_table_parse (GBytes *bytes, CptBookHints *hints, const char *currency,
                                    CptTableOutline *outline, GCancellable *cancellable, GError **error);

G_END_DECLS
