/* Names that were misheard or mistyped. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  CPT_NAME_UNLIKE,
  CPT_NAME_NEAR,    /* one letter is wrong, missing, extra, or swapped with the next */
  CPT_NAME_MATCHES, /* as cpt_text_matches() says */
} CptNameLikeness;

/* Only one word of @typed may be wrong, and not one of fewer than four letters. */
CptNameLikeness cpt_name_compare (const char *name, const char *typed);

G_END_DECLS
