#include "features/export/cpt-export-subject.h"

#include "features/cases/cpt-case-report.h"
#include "features/customer/cpt-customer-timeline.h"
#include "features/reconciliation/cpt-board-records.h"
#include "features/reconciliation/cpt-group-lines.h"
#include "features/reconciliation/cpt-match.h"
#include "features/reconciliation/cpt-postings.h"
#include "services/accounts/cpt-account.h"
#include "services/cardholders/cpt-payment-card.h"
#include "services/cardholders/cpt-prepaid-account.h"
#include "services/cardholders/cpt-prepaid-card.h"
#include "services/cardholders/cpt-transaction.h"
#include "services/payments/cpt-payment.h"
#include "services/users/cpt-user-holdings.h"
#include "services/users/cpt-user-operation.h"
#include "services/users/cpt-user.h"
#include "store/library/cpt-library.h"
#include "store/shared/cases/cpt-case.h"
#include "store/shared/cpt-journal-views.h"
#include "store/shared/reconciliation/cpt-safeguarding-check.h"

static const struct
{
  GType (*get_type) (void);
  CptExportSubject subject;
} subjects[] = {
  { cpt_user_get_type, CPT_EXPORTED_USERS },
  { cpt_user_operation_get_type, CPT_EXPORTED_OPERATIONS },
  { cpt_user_bank_account_get_type, CPT_EXPORTED_BANK_ACCOUNTS },
  { cpt_user_card_get_type, CPT_EXPORTED_CARDS },
  { cpt_sub_account_get_type, CPT_EXPORTED_ACCOUNTS },
  { cpt_customer_event_get_type, CPT_EXPORTED_TIMELINE },
  { cpt_account_get_type, CPT_EXPORTED_ACCOUNTS },
  { cpt_payment_get_type, CPT_EXPORTED_PAYMENTS },
  { cpt_prepaid_account_get_type, CPT_EXPORTED_ACCOUNTS },
  { cpt_prepaid_card_get_type, CPT_EXPORTED_CARDS },
  { cpt_payment_card_get_type, CPT_EXPORTED_CARDS },
  { cpt_transaction_get_type, CPT_EXPORTED_TRANSACTIONS },
  { cpt_bank_statement_get_type, CPT_EXPORTED_STATEMENTS },
  { cpt_deleted_transaction_get_type, CPT_EXPORTED_MOVEMENTS },
  { cpt_library_statement_get_type, CPT_EXPORTED_STATEMENTS },
  { cpt_library_account_get_type, CPT_EXPORTED_BANK_ACCOUNTS },
  { cpt_library_movement_get_type, CPT_EXPORTED_MOVEMENTS },
  { cpt_case_report_line_get_type, CPT_EXPORTED_CASE_REPORT },
  { cpt_case_get_type, CPT_EXPORTED_CASES },
  { cpt_group_line_get_type, CPT_EXPORTED_RECONCILIATION },
  { cpt_item_record_get_type, CPT_EXPORTED_RECONCILIATION },
  { cpt_match_get_type, CPT_EXPORTED_RECONCILIATION },
  { cpt_posting_line_get_type, CPT_EXPORTED_POSTINGS },
  { cpt_journal_entry_get_type, CPT_EXPORTED_JOURNAL },
  { cpt_safeguarding_check_get_type, CPT_EXPORTED_SAFEGUARDING },
  { cpt_journal_view_get_type, CPT_EXPORTED_VIEWS },
};

CptExportSubject
cpt_export_subject_of (GType type)
{
  for (guint i = 0; i < G_N_ELEMENTS (subjects); i++)
    if (g_type_is_a (type, subjects[i].get_type ()))
      return subjects[i].subject;
  return CPT_EXPORTED_LIST;
}
