/* A listing's filter, made ready to try on many items. */

#pragma once

#include "features/reconciliation/cpt-listing.h"

G_BEGIN_DECLS

typedef struct _CptSieve CptSieve;

/* @board and @filter must outlive it. */
CptSieve *cpt_sieve_new (CptBoard *board, const CptListingFilter *filter);
void cpt_sieve_free (CptSieve *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CptSieve, cpt_sieve_free)

gboolean cpt_sieve_passes (CptSieve *self, guint32 item);

G_END_DECLS
