#include "services/users/cpt-user-decision.h"

#include <glib/gi18n.h>

#include "record/cpt-rules.h"

static const CptField reason_fields[] = {
  { .name = "reason",
    .label = N_ ("Reason"),
    .hint = N_ (
        "It stays in the journal, even after a closure, so leave personal details out. Card numbers are masked."),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED | CPT_FIELD_PERSONAL,
    .max_length = 500,
    .rule = cpt_rule_stored_text },
};

CPT_DEFINE_RECORD (CptUserReason, cpt_user_reason, reason_fields)

static const CptField terms_fields[] = {
  { .name = "account",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("The terms of the account"),
    .flags = CPT_FIELD_CREATE },
  { .name = "card",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("The terms of the card"),
    .flags = CPT_FIELD_CREATE },
  { .name = "partner",
    .kind = CPT_FIELD_BOOLEAN,
    .label = N_ ("The terms of the partner"),
    .flags = CPT_FIELD_CREATE },
};

CPT_DEFINE_FINAL_RECORD (CptUserTerms, cpt_user_terms, CptRecord, CPT_TYPE_RECORD)

static void
check_terms (CptDraft *draft)
{
  for (guint i = 0; i < G_N_ELEMENTS (terms_fields); i++)
    if (!cpt_record_get_boolean (cpt_draft_get_record (draft), terms_fields[i].name))
      cpt_draft_refuse (draft, terms_fields[i].name, _ ("The customer must accept all three."));
}

static void
cpt_user_terms_class_init (CptUserTermsClass *klass)
{
  cpt_record_class_install_fields (CPT_RECORD_CLASS (klass), terms_fields, G_N_ELEMENTS (terms_fields));
  CPT_RECORD_CLASS (klass)->check = check_terms;
}
