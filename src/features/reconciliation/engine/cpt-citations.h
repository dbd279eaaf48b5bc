/* Which references each item has or carries. The items alone settle that, so no decision changes how a text
 * reads, and the texts are read only once. */

#pragma once

#include "features/reconciliation/engine/cpt-items.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_CITED_AS_REFERENCE = 1,
  CPT_CITED_AS_BATCH = 2,
} CptCitedAs;

typedef struct
{
  guint64 hash; /* of the reference and its account */
  guint32 item;
  guint32 part : 30; /* the payment of a batch that carries it, from 1; else 0 */
  guint32 kinds : 2; /* of CptCitedAs */
} CptCitation;

/* Returns: (transfer none): those of @item follow one another, up to one of another item. The first call
 * reads all the texts. */
const CptCitation *cpt_items_get_citations (CptItems *self, guint32 item);

#define CPT_FOR_EACH_CITATION(citation, items, position)                                                     \
  for (const CptCitation *citation = cpt_items_get_citations (items, position);                              \
       (citation)->item == (position); (citation)++)

G_END_DECLS
