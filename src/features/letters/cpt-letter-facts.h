/* All that the letters of one case, or of one payment, are made from. It does not change once it is read. */

#pragma once

#include "desk/cpt-desk.h"
#include "features/letters/cpt-letter-templates.h"
#include "services/payments/cpt-payment.h"
#include "services/users/cpt-user.h"
#include "store/shared/cases/cpt-case-parts.h"

G_BEGIN_DECLS

#define CPT_TYPE_LETTER_FACTS (cpt_letter_facts_get_type ())
G_DECLARE_FINAL_TYPE (CptLetterFacts, cpt_letter_facts, CPT, LETTER_FACTS, GObject)

struct _CptLetterFacts
{
  GObject parent_instance;
  CptProfile *profile;
  CptTemplates *templates;
  CptFullCase *file;       /* (nullable): the case that gets the copy; a payment may have none */
  gboolean is_for_payment; /* only that payment's letter is wanted */
  GPtrArray *payments;     /* of CptPayment, as the service has just told them */
  char *user_id;           /* (nullable) */
  CptUser *customer;       /* (nullable) */
  GString *warnings;       /* a line for each thing that could not be read */
};

/* One of @case_id and @payment_id is NULL. A customer or a linked payment that cannot be read is only a
 * warning. */
void cpt_letter_facts_read_async (CptDesk *desk, const char *case_id, const char *payment_id,
                                  GCancellable *cancellable, GAsyncReadyCallback callback,
                                  gpointer user_data);

/* Returns: (transfer full) (nullable) */
CptLetterFacts *cpt_letter_facts_read_finish (GAsyncResult *result, GError **error);

/* The customer's, by their country, or else the institution's. */
CptLanguage cpt_letter_facts_get_language (CptLetterFacts *self);

/* @id: (nullable). Returns: (transfer none) (nullable) */
CptPayment *cpt_letter_facts_find_payment (CptLetterFacts *self, const char *id);

/* Returns: (nullable) */
const char *cpt_letter_facts_get_name (CptLetterFacts *self);

/* Returns: (transfer full): the lines of the envelope, as far as they are known. */
char *cpt_letter_facts_dup_recipient (CptLetterFacts *self);

G_END_DECLS
