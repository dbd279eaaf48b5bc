/* The sub-resources that an account holds in lists. */

#pragma once

#include "services/accounts/cpt-account-reference.h"

G_BEGIN_DECLS

#define CPT_TYPE_ACCOUNT_BALANCE (cpt_account_balance_get_type ())
CPT_DECLARE_RECORD (CptAccountBalance, cpt_account_balance, ACCOUNT_BALANCE)

#define CPT_TYPE_PAYMENT_PLAN (cpt_payment_plan_get_type ())
CPT_DECLARE_RECORD (CptPaymentPlan, cpt_payment_plan, PAYMENT_PLAN)

#define CPT_TYPE_TAX_EXEMPTION (cpt_tax_exemption_get_type ())
CPT_DECLARE_RECORD (CptTaxExemption, cpt_tax_exemption, TAX_EXEMPTION)

#define CPT_TYPE_ACCOUNT_RELATIONSHIP (cpt_account_relationship_get_type ())
CPT_DECLARE_RECORD (CptAccountRelationship, cpt_account_relationship, ACCOUNT_RELATIONSHIP)

#define CPT_TYPE_ACCOUNT_CONTACT (cpt_account_contact_get_type ())
CPT_DECLARE_RECORD (CptAccountContact, cpt_account_contact, ACCOUNT_CONTACT)

#define CPT_TYPE_CONTACT_MEDIUM (cpt_contact_medium_get_type ())
CPT_DECLARE_RECORD (CptContactMedium, cpt_contact_medium, CONTACT_MEDIUM)

G_END_DECLS
