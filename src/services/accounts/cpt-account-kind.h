/* The seven resources of the accounts service. One implementation serves them all through this table. */

#pragma once

#include "record/cpt-record.h"

G_BEGIN_DECLS

typedef enum
{
  CPT_ACCOUNT_PARTY,
  CPT_ACCOUNT_BILLING,
  CPT_ACCOUNT_SETTLEMENT,
  CPT_ACCOUNT_FINANCIAL,
  /* The kinds above are accounts; those below are billing settings. */
  CPT_ACCOUNT_CYCLE,
  CPT_ACCOUNT_FORMAT,
  CPT_ACCOUNT_MEDIA,
  CPT_N_ACCOUNT_KINDS,
} CptAccountKindId;

typedef struct
{
  CptAccountKindId id;
  const char *word;     /* "billing" */
  const char *resource; /* "billingAccount" */
  GType (*get_type) (void);
  const char *plural; /* N_(), as is the next */
  const char *creation_title;
} CptAccountKind;

const CptAccountKind *cpt_account_kind_get (CptAccountKindId id);

/* By word or by resource name, in any case. @text: (nullable). Returns: (nullable) */
const CptAccountKind *cpt_account_kind_find (const char *text);

static inline gboolean
cpt_account_kind_is_account (const CptAccountKind *kind)
{
  return kind->id <= CPT_ACCOUNT_FINANCIAL;
}

/* What all seven share: "id", "name", "description", "href" and "kind". */
#define CPT_TYPE_ACCOUNT_RESOURCE (cpt_account_resource_get_type ())
G_DECLARE_DERIVABLE_TYPE (CptAccountResource, cpt_account_resource, CPT, ACCOUNT_RESOURCE, CptRecord)

struct _CptAccountResourceClass
{
  CptRecordClass parent_class;
};

const CptAccountKind *cpt_account_resource_get_kind (gpointer self);

#define CPT_TYPE_BILL_FORMAT (cpt_bill_format_get_type ())
G_DECLARE_FINAL_TYPE (CptBillFormat, cpt_bill_format, CPT, BILL_FORMAT, CptAccountResource)

#define CPT_TYPE_BILL_MEDIUM (cpt_bill_medium_get_type ())
G_DECLARE_FINAL_TYPE (CptBillMedium, cpt_bill_medium, CPT, BILL_MEDIUM, CptAccountResource)

G_END_DECLS
