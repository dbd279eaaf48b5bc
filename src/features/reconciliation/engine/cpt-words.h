/* The words of a movement that may be its reference, where no entry says which is. */

#pragma once

#include "features/reconciliation/engine/cpt-items.h"
#include "features/reconciliation/engine/cpt-references.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_WORD_PLAIN = 1,
  CPT_WORD_SERIAL = 2, /* a number padded with zeros, as banks count each account's lines */
} CptWordKind;

void cpt_words_add (CptReferences *words, const CptItem *movement);

/* Calls @found for each place where @movement carries one of @words. */
void cpt_words_scan (const CptReferences *words, const CptItem *movement, CptReferenceFound found,
                     gpointer user_data);

/* Movements that people decided about count too, or a card's number would grow rare as they work.
 * Returns: (transfer full) (element-type CptLink): each that carries one of @words within a month of those
 * days, once, by word and then by day. A link's node is its item, and is_entry marks a serial. */
GArray *cpt_words_find_carriers (const CptItems *items, const CptReferences *words, CptDate first,
                                 CptDate last);

/* Whether few of @carriers near the one at @position have its word. */
gboolean cpt_words_is_rare (const GArray *carriers, guint position);

/* "C12345 FA-001" and "C12345 FA-002" share a customer's number, and are about two things. */
gboolean cpt_words_differ (const CptItem *a, const CptItem *b);

G_END_DECLS
