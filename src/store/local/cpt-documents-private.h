#pragma once

#include "db/cpt-sql.h"
#include "store/local/cpt-documents.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_COLLECTION_TYPED = 1 << 0, /* masked; the others hold references, which could pass for card numbers */
  CPT_COLLECTION_EXPIRES = 1 << 1,
  CPT_COLLECTION_MAY_MENTION = 1 << 2, /* anyone's IBAN, phone or e-mail, whatever its subject */
} CptCollectionFlags;

const char *cpt_collection_get_name (CptCollection collection);

/* Returns: (transfer full): the names of the collections that have any of @flags. */
GStrv cpt_collections_dup_names (CptCollectionFlags flags);

G_END_DECLS
